import type { Party } from '@netscene/protocols/exchange/exchange';
import type { Fields } from '@netscene/protocols/http1/fields';

const MAX_KEPT_BYTES = 1024 * 1024;
/** What a piece costs beside its bytes, so that a drip of tiny ones is bounded too. */
const PIECE_OVERHEAD = 128;

/** A streamed request body on its way upstream, kept for a retry while it is small. */
export class ReplayableBody {
  /** Whether a new try would get all of it. */
  isWhole = true;
  #pieces: Buffer[] = [];
  #delivered = 0;
  #room: number;
  #trailers: Fields | undefined;
  /** Set while a callee is asking for more. */
  #callee: Party | undefined;

  /** @param keep whether a request that has begun to run could be retried at all */
  constructor(keep: boolean) {
    this.#room = keep ? MAX_KEPT_BYTES : 0;
  }

  /** The upstream has all that there is so far, and wants more. */
  get awaitsClient(): boolean {
    return this.#callee !== undefined;
  }

  /** False if the client should hold back. */
  push(chunk: Buffer): boolean {
    this.#pieces.push(chunk);
    this.#room -= chunk.length + PIECE_OVERHEAD;
    return this.#flow();
  }

  end(trailers: Fields): void {
    this.#trailers = trailers;
    this.#flow();
  }

  /** True if the client should send more. */
  flowTo(callee: Party): boolean {
    this.#callee = callee;
    return this.#flow();
  }

  rewind(): void {
    this.#callee = undefined;
    this.#delivered = 0;
  }

  #flow(): boolean {
    while (this.#callee && this.#delivered < this.#pieces.length) {
      if (!this.#callee.data(this.#pieces[this.#delivered++] as Buffer)) this.#callee = undefined;
    }
    if (this.#room < 0 && this.#delivered > 0) {
      this.isWhole = false;
      this.#pieces = this.#pieces.slice(this.#delivered);
      this.#delivered = 0;
    }
    if (this.#trailers !== undefined) {
      this.#callee?.end(this.#trailers);
      this.#callee = undefined;
    }
    return this.awaitsClient;
  }
}
