// A bare node:http server that keeps idle connections. Argument: port.
import { createServer } from 'node:http';
import { smallJson } from '../workloads.mjs';

createServer({ keepAliveTimeout: 75_000 }, (_request, response) =>
  response.end(JSON.stringify(smallJson())),
).listen(Number(process.argv[2]), '127.0.0.1');
