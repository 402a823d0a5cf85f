const INTERVAL_MS = 50;

/**
 * A coarse clock for timeouts, which sweeps in place of a timer per request.
 * It stands still while its own process is stalled, so waking up expires nothing.
 */
export class Ticker {
  /** Milliseconds for which this process has been responsive. */
  now = 0;

  readonly #listeners = new Set<(now: number) => void>();
  readonly #timer = setInterval(() => this.#tick(), INTERVAL_MS).unref();
  #lastTickAt = performance.now();
  #lastGapMs = INTERVAL_MS;

  /** How late the last tick was, or the next one is. It tells how long a turn of the loop takes. */
  get lagMs(): number {
    return Math.max(this.#lastGapMs, performance.now() - this.#lastTickAt) - INTERVAL_MS;
  }

  /** Whether `durationMs` has surely gone by since the reading `since`, which may lag by a tick. */
  hasPassed(since: number, durationMs: number): boolean {
    return this.now - since >= durationMs + INTERVAL_MS;
  }

  /** Returns the function that unsubscribes. */
  onTick(listener: (now: number) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #tick(): void {
    const tickAt = performance.now();
    this.#lastGapMs = tickAt - this.#lastTickAt;
    this.now += Math.min(this.#lastGapMs, 2 * INTERVAL_MS);
    this.#lastTickAt = tickAt;
    for (const listener of this.#listeners) listener(this.now);
  }
}
