// A plain ws server on which any message goes to every client. Argument: port.
import { createServer } from 'node:http';
import { WebSocketServer } from 'ws';
import { smallJson } from '../workloads.mjs';

const server = createServer((_request, response) => response.end(JSON.stringify(smallJson())));
const sockets = new WebSocketServer({ server });
sockets.on('connection', (socket) => {
  socket.send('ready');
  socket.on('message', (data, binary) => {
    for (const client of sockets.clients) client.send(data, { binary });
  });
});
server.listen(Number(process.argv[2]), '127.0.0.1');
