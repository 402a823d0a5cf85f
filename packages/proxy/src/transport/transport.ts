import { connect, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { Logger } from '@netscene/core/log/logger';
import type { Address } from '@netscene/core/net/address';
import { SOCKET_HIGH_WATER_MARK, sharedReads } from '@netscene/core/net/fast-socket';
import type { Ticker } from '@netscene/core/time/ticker';
import type { Caller, Party, Request } from '@netscene/protocols/exchange/exchange';

/** A way to reach one upstream: links to a node, or pooled HTTP/1.1 to anything. */
export interface Transport {
  /** A retry avoids pooled connections, which may be as stale as the one that just failed. */
  open(request: Request, caller: Caller, isRetry: boolean): Party;
  /** Called on every tick. */
  maintain(): void;
  /** Closes each connection once it has no exchange. */
  retire(): void;
}

export interface TransportContext {
  readonly secret: string;
  readonly log: Logger;
  readonly ticker: Ticker;
  readonly config: { readonly connect_timeout: number };
  openTunnel(client: Duplex, upstream: Duplex): void;
}

export const MAX_RESPONSE_HEAD_SIZE = 128 * 1024;

export function dial({ host, port }: Address): Socket {
  const tuning = { noDelay: true, highWaterMark: SOCKET_HIGH_WATER_MARK };
  const socket: Socket = connect({ host, port, ...tuning, onread: sharedReads(() => socket) });
  // Every error is followed by 'close', which is where it is dealt with.
  return socket.on('error', () => {});
}
