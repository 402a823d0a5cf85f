import type { WindowBudget } from './window-budget.js';

/** Below this, a window of the first size keeps the line busy. */
const LONG_ROUND_TRIP_MS = 2;

/** What one connection knows of the way to its peer, for the sizing of its windows. */
export class Line {
  readonly budget: WindowBudget;
  readonly now: () => number;
  /** The shortest that was seen, since any longer one includes a queue or a busy peer. */
  roundTripMs: number;
  #timedId = -1;
  #timedSince = 0;

  constructor(handshakeMs: number, budget: WindowBudget, now: () => number) {
    this.roundTripMs = handshakeMs;
    this.budget = budget;
    this.now = now;
  }

  get isLong(): boolean {
    return this.roundTripMs >= LONG_ROUND_TRIP_MS;
  }

  noteRoundTrip(durationMs: number): void {
    this.roundTripMs = Math.min(this.roundTripMs, durationMs);
  }

  /** For something that the peer will answer. Only the latest is timed. */
  startTiming(id: number): void {
    this.#timedId = id;
    this.#timedSince = this.now();
  }

  stopTiming(id: number): void {
    if (id !== this.#timedId) return;
    this.#timedId = -1;
    this.noteRoundTrip(this.now() - this.#timedSince);
  }
}
