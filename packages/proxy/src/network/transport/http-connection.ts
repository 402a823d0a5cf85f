import type { Socket } from 'node:net';
import { formatAddress } from '@netscene/core/net/address';
import { DirectWriter, lendReads } from '@netscene/core/net/fast-socket';
import { detachSocket } from '@netscene/core/network/http/detach-socket';
import type { Caller, Party, Request } from '@netscene/protocols/exchange/exchange';
import { InputBuffer } from '@netscene/protocols/http1/input-buffer';
import { HttpExchange } from './http-exchange.js';
import type { HttpPool } from './http-pool.js';
import { dial, type UpstreamSocket } from './upstream-socket.js';

/** One socket to an upstream. It hands its events to the exchange that is using it. */
export class HttpConnection {
  readonly socket: UpstreamSocket;
  readonly pool: HttpPool;
  readonly input = new InputBuffer();
  /** Set once it is connected. */
  direct: DirectWriter | undefined;
  expiresAt = 0;
  isReused = false;
  #exchange: HttpExchange | undefined;

  constructor(pool: HttpPool) {
    this.pool = pool;
    const socket: UpstreamSocket = dial(pool.address, pool.context, () => {
      clearTimeout(timer);
      this.direct = new DirectWriter(socket);
      this.#exchange?.send(this.direct);
    });
    this.socket = socket;
    const timer = setTimeout(() => socket.destroy(), pool.context.config.connect_timeout);
    lendReads(socket);
    socket.on('data', (chunk) => this.#onData(chunk));
    socket.on('drain', () => this.#exchange?.onDrain());
    socket.on('end', () => this.#exchange?.onEnd());
    socket.on('close', () => {
      clearTimeout(timer);
      if (!this.direct && socket.errored) pool.report(socket.errored.message);
      this.#exchange?.onClose(this.direct !== undefined);
    });
  }

  get authority(): string {
    return formatAddress(this.pool.address);
  }

  begin(request: Request, caller: Caller): Party {
    const exchange = new HttpExchange(this, request, caller);
    this.#exchange = exchange;
    if (this.direct) exchange.send(this.direct);
    return exchange;
  }

  /** Whether an idle connection is still good. Closes it if not. */
  survives(now: number): boolean {
    if (now < this.expiresAt && this.socket.readable && this.socket.writable) return true;
    this.socket.destroy();
    return false;
  }

  release(idleHintMs: number | undefined): void {
    this.#exchange = undefined;
    this.isReused = true;
    this.socket.resume();
    this.pool.release(this, idleHintMs);
  }

  discard(): void {
    this.#exchange = undefined;
    this.socket.destroy();
  }

  /** Stops speaking HTTP. */
  detach(): Socket {
    this.#exchange = undefined;
    return detachSocket(this.socket, this.input);
  }

  #onData(chunk: Buffer): void {
    if (!this.#exchange) {
      // Bytes that nobody asked for would pass for the next response.
      this.socket.destroy();
      return;
    }
    this.input.push(chunk);
    this.#exchange.onInput();
    this.input.keepRest();
  }
}
