import type { Request } from '../exchange/exchange.js';

/** Methods that no HTTP client can send, for what is not HTTP but runs in the pool all the same. */
export const SOCKET_EVENTS = 'SOCKET_EVENTS';
export const PACKETS = 'PACKETS';

/** The largest body of such a request, or of its reply. */
export const MAX_INTERNAL_BODY = 64 * 1024 * 1024;

export function isInternal({ method }: Request): boolean {
  return method === SOCKET_EVENTS || method === PACKETS;
}
