// @fastify/http-proxy, which keeps upstream connections alive by itself. Arguments: port, upstream's port.
import httpProxy from '@fastify/http-proxy';
import fastify from 'fastify';

const [port, upstreamPort] = process.argv.slice(2).map(Number);

await fastify()
  .register(httpProxy, { upstream: `http://127.0.0.1:${upstreamPort}` })
  .listen({ host: '127.0.0.1', port });
