import type { Socket } from 'node:net';

/** Closes at once, in a way that the peer cannot take for a proper end, where there is such a way. */
export function resetSocket(socket: Socket): void {
  // Only a connected, plain TCP socket has a reset, and libuv cannot send one during a shutdown.
  if (socket.writable && !socket.connecting && socket.remotePort && !('encrypted' in socket))
    socket.resetAndDestroy();
  else socket.destroy();
}
