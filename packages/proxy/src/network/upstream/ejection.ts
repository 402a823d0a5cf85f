const STRIKES_TO_EJECT = 5;
const FIRST_EJECTION_MS = 1000;
const MAX_EJECTION_MS = 30_000;

/** One upstream's record of failures in a row, and how long it sits out for them. */
export class Ejection {
  #strikes = 0;
  #nextDurationMs = FIRST_EJECTION_MS;
  #endsAt = 0;

  isInForce(now: number): boolean {
    return now < this.#endsAt;
  }

  /** Counts a failure. True if the upstream has now earned an ejection. */
  strike(now: number): boolean {
    return !this.isInForce(now) && ++this.#strikes >= STRIKES_TO_EJECT;
  }

  /** Returns the duration. The strikes stand, so one more failure afterwards ejects for longer. */
  begin(now: number): number {
    const durationMs = this.#nextDurationMs;
    this.#endsAt = now + durationMs;
    this.#nextDurationMs = Math.min(2 * durationMs, MAX_EJECTION_MS);
    return durationMs;
  }

  forgive(): void {
    this.#strikes = 0;
    this.#nextDurationMs = FIRST_EJECTION_MS;
    this.#endsAt = 0;
  }
}
