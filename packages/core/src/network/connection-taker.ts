import type { Socket } from 'node:net';
import { adoptSocket } from '../net/fast-socket.js';
import type { DealerMessage, Entrance } from '../primary/connection-dealer.js';

/** Turns of the loop that are shorter than this keep no connection waiting for long. */
const LONG_TURN_MS = 5;
const MAX_HOLD_MS = 500;

interface ConnectionSink {
  accept(socket: Socket, entrance: Entrance): void;
  /** Puts off starting requests, or starts those that were put off. */
  holdRequests(isHeld: boolean): void;
}

/**
 * A worker's side of the dealer.
 *
 * Node passes on one connection per turn of the loop, and thousands of busy clients make for a few
 * turns a second. So after a long turn, requests are held while the waiting connections come in.
 */
export class ConnectionTaker {
  readonly #sink: ConnectionSink;
  /** When the last connection came, if others were waiting behind it. */
  #awaitedSince: number | undefined;
  #hold: NodeJS.Timeout | undefined;

  constructor(primary: Pick<NodeJS.Process, 'on' | 'send'>, sink: ConnectionSink) {
    this.#sink = sink;
    primary.on('message', (message: DealerMessage | null, handle) => {
      if (message?.netscene === 'check') primary.send?.(message, () => {});
      if (message?.netscene === 'none-waits') this.#pace(false);
      if (message?.netscene !== 'connection') return;
      this.#pace(message.othersWait);
      // It reads only after its receipt is out, so what is dealt again is unread.
      primary.send?.({ netscene: 'taken' } satisfies DealerMessage, () =>
        sink.accept(adoptSocket(handle), message.entrance),
      );
    });
  }

  #pace(othersWait: boolean): void {
    const now = performance.now();
    const turnMs = now - (this.#awaitedSince ?? now);
    this.#awaitedSince = othersWait ? now : undefined;
    if (!othersWait) this.#release();
    else if (turnMs > LONG_TURN_MS && !this.#hold) {
      this.#sink.holdRequests(true);
      this.#hold = setTimeout(() => this.#release(), Math.min(4 * turnMs, MAX_HOLD_MS));
    }
  }

  #release(): void {
    if (!this.#hold) return;
    clearTimeout(this.#hold);
    this.#hold = undefined;
    this.#sink.holdRequests(false);
  }
}
