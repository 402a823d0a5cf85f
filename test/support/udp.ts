import { createSocket } from 'node:dgram';
import { cleanUp } from './cleanup.js';

/** Sends datagrams from one port, and keeps those that come back. */
export function udpClient(host, port) {
  const socket = createSocket(host.includes(':') ? 'udp6' : 'udp4');
  const replies = [];
  socket.on('message', (bytes) => replies.push(String(bytes)));
  cleanUp(() => socket.close());
  return { replies, send: (text) => socket.send(text, port, host) };
}
