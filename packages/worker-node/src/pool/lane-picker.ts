import type { Lane } from './lane.js';

/** Picks in one tick from which on waking threads is a cost worth saving. */
const FLOOD_PICKS = 64;
/** A lane keeps a flood to itself while it has at most this much before it. */
const LIGHT_WAIT_MS = 0.5;
const LIGHT_LOAD = 128;

/**
 * Picks the least loaded lane. In a flood of light requests it stays with one lane that keeps up:
 * a warm thread with full batches gets through more than several that take turns to wake.
 */
export class LanePicker {
  #last: Lane | undefined;
  #picks = 0;
  #turn = 0;

  pick(lanes: readonly Lane[]): Lane | undefined {
    if (++this.#picks < FLOOD_PICKS || !keepsUp(this.#last)) this.#last = this.leastLoaded(lanes);
    return this.#last;
  }

  /** Called on every tick, and when the lanes change. */
  forget(): void {
    this.#last = undefined;
    this.#picks = 0;
  }

  /** Ties take turns. */
  leastLoaded(lanes: readonly Lane[]): Lane | undefined {
    let best: Lane | undefined;
    this.#turn = (this.#turn + 1) % (lanes.length || 1);
    for (let step = 0; step < lanes.length; step++) {
      const lane = lanes[(this.#turn + step) % lanes.length] as Lane;
      if (lane.takesWork && (!best || lane.load < best.load)) best = lane;
    }
    return best;
  }
}

function keepsUp(lane: Lane | undefined): boolean {
  return lane?.takesWork === true && lane.expectedWaitMs < LIGHT_WAIT_MS && lane.load < LIGHT_LOAD;
}
