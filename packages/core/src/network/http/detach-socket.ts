import type { Socket } from 'node:net';
import type { InputBuffer } from '@netscene/protocols/http1/input-buffer';
import { stopLendingReads } from '../../net/fast-socket.js';

/** Frees a socket for another protocol: it is paused, and has the bytes back that were read ahead. */
export function detachSocket(socket: Socket, input: InputBuffer): Socket {
  socket.pause().removeAllListeners('data');
  stopLendingReads(socket);
  if (input.size > 0) socket.unshift(input.take(input.size));
  return socket;
}
