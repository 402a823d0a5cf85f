import { once } from 'node:events';
import { createServer } from 'node:net';

/** Below the range that the kernel gives to outgoing connections, one of which could take a port first. */
const FIRST_PORT = 10_000;
const PORT_COUNT = 20_000;
/** Each process starts elsewhere, so that two that run at once are not given the same port. */
let offset = (process.pid % 100) * 200;

export async function freePort(): Promise<number> {
  for (let tries = 0; tries < PORT_COUNT; tries++) {
    const port = FIRST_PORT + (offset++ % PORT_COUNT);
    const server = createServer().listen(port, '127.0.0.1');
    const isFree = await once(server, 'listening').then(
      () => true,
      () => false,
    );
    if (isFree) return once(server.close(), 'close').then(() => port);
  }
  throw new Error('no port is free');
}
