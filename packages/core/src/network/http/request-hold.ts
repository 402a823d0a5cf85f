import type { Ticker } from '../../time/ticker.js';

const MAX_HOLD_MS = 250;

interface Work {
  advance(): void;
}

/**
 * Puts off starting requests while clients wait to be accepted. libuv accepts one per turn of the
 * loop, and thousands of busy clients make for a few turns a second. With no work, turns are short.
 */
export class RequestHold {
  readonly #ticker: Ticker;
  #waiting = new Set<Work>();
  #limit: NodeJS.Timeout | undefined;
  #grace: NodeJS.Timeout | undefined;

  constructor(ticker: Ticker) {
    this.#ticker = ticker;
  }

  /** False if nothing is being held. Otherwise `work` is advanced at the release. */
  defer(work: Work): boolean {
    if (!this.#limit) return false;
    this.#waiting.add(work);
    return true;
  }

  has(work: Work): boolean {
    return this.#waiting.has(work);
  }

  /** Called for each connection, as more may wait behind it. */
  begin(): void {
    clearTimeout(this.#grace);
    this.#limit ??= setTimeout(() => this.release(), MAX_HOLD_MS);
  }

  /** For a pause in accepting. The worker is idle meanwhile, so it waits only a part of a usual turn. */
  releaseSoon(): void {
    const graceMs = this.#ticker.lagMs / 4;
    if (graceMs < 1) this.release();
    else this.#grace = setTimeout(() => this.release(), graceMs);
  }

  release(): void {
    if (!this.#limit) return;
    clearTimeout(this.#limit);
    clearTimeout(this.#grace);
    this.#limit = undefined;
    const waiting = this.#waiting;
    this.#waiting = new Set();
    for (const work of waiting) work.advance();
  }
}
