import { once } from 'node:events';
import { expect } from 'vitest';
import { WebSocket } from 'ws';
import { cleanUp } from './cleanup.js';

/** An open WebSocket that keeps what it receives. Rejects with the status if it is refused. */
export async function openSocket(url, { protocols, ...options } = {}) {
  const socket = new WebSocket(url, protocols, options).on('error', () => {});
  cleanUp(() => socket.terminate());
  const messages = [];
  let taken = 0;
  socket.on('message', (data, isBinary) => messages.push(isBinary ? data : String(data)));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  const [[{ headers }]] = await Promise.all([once(socket, 'upgrade'), once(socket, 'open')]);
  const next = async () => {
    await expect.poll(() => messages.length).toBeGreaterThan(taken);
    return messages[taken++];
  };
  const ask = (command) => {
    socket.send(JSON.stringify(command));
    return next();
  };
  return Object.assign(socket, { messages, closed, headers, next, ask });
}
