/** How long the wait must stay above target before the queue is judged. */
const INTERVAL_MS = 500;
/** A queue that is down to this share of its peak is on its way out. */
const DRAINING_SHARE = 0.9;
/** With no arrival for this long, the burst is over. */
const ARRIVALS_OVER_MS = 100;

interface QueueState {
  length: number;
  oldestWaitMs: number;
  lastArrivalAt: number;
}

/**
 * Tells a standing queue from a burst, after CoDel (RFC 8289): what counts is a wait that stays
 * above target. Unlike packets, requests are not resent, so a queue that is draining is spared.
 */
export class StandingQueue {
  #aboveTargetSince: number | undefined;
  #peakLength = 0;
  #cutUntil = 0;

  /** Whether requests that have waited longer than `targetMs` are to be shed now. */
  mustCut(now: number, queue: QueueState, targetMs: number): boolean {
    if (queue.oldestWaitMs <= targetMs) {
      this.reset();
      return false;
    }
    this.#aboveTargetSince ??= now;
    this.#peakLength = Math.max(this.#peakLength, queue.length);
    const isStanding =
      now - this.#aboveTargetSince >= INTERVAL_MS &&
      now - queue.lastArrivalAt < ARRIVALS_OVER_MS &&
      queue.length > DRAINING_SHARE * this.#peakLength;
    if (!isStanding && now >= this.#cutUntil) return false;
    this.#cutUntil = now + INTERVAL_MS;
    return true;
  }

  /** The wait is back under target. */
  reset(): void {
    this.#aboveTargetSince = undefined;
    this.#peakLength = 0;
  }
}
