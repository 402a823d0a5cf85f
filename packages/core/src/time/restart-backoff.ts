const FIRST_DELAY_MS = 100;
const MAX_DELAY_MS = 5000;
const STABLE_AFTER_MS = 3000;

/** Spaces out the replacements of one worker or thread while it keeps dying young. */
export class RestartBackoff {
  #earlyDeaths = 0;

  /** How long to wait, given for how long the last one served. A single death costs no wait. */
  delayAfter(servedMs: number): number {
    if (servedMs >= STABLE_AFTER_MS) this.#earlyDeaths = 0;
    const deaths = this.#earlyDeaths++;
    return deaths === 0 ? 0 : Math.min(FIRST_DELAY_MS * 2 ** (deaths - 1), MAX_DELAY_MS);
  }
}
