import type { Duplex } from 'node:stream';
import type { Logger } from '@netscene/core/log/logger';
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
