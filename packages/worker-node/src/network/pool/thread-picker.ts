import type { ThreadQueue } from './thread-queue.js';

/** Picks in one tick from which on waking threads is a cost worth saving. */
const FLOOD_PICKS = 64;
/** A thread keeps a flood to itself while it has at most this much before it. */
const LIGHT_WAIT_MS = 0.5;
const LIGHT_LOAD = 128;

/**
 * Picks the least loaded thread. In a flood of light requests it stays with one that keeps up:
 * a warm thread with full batches gets through more than several that take turns to wake.
 */
export class ThreadPicker {
  #last: ThreadQueue | undefined;
  #picks = 0;
  #turn = 0;

  pick(queues: readonly ThreadQueue[]): ThreadQueue | undefined {
    if (++this.#picks < FLOOD_PICKS || !keepsUp(this.#last)) this.#last = this.leastLoaded(queues);
    return this.#last;
  }

  /** Called on every tick, and when the threads change. */
  forget(): void {
    this.#last = undefined;
    this.#picks = 0;
  }

  /** Ties take turns. */
  leastLoaded(queues: readonly ThreadQueue[]): ThreadQueue | undefined {
    let best: ThreadQueue | undefined;
    this.#turn = (this.#turn + 1) % (queues.length || 1);
    for (let step = 0; step < queues.length; step++) {
      const queue = queues[(this.#turn + step) % queues.length] as ThreadQueue;
      if (queue.takesWork && (!best || queue.load < best.load)) best = queue;
    }
    return best;
  }
}

function keepsUp(queue: ThreadQueue | undefined): boolean {
  return (
    queue?.takesWork === true && queue.expectedWaitMs < LIGHT_WAIT_MS && queue.load < LIGHT_LOAD
  );
}
