import { percent } from './report.js';
import { watchStolenShare } from './usage.js';

const MAX_STOLEN_SHARE = 0.05;
const MAX_TRIES = 4;

/** Repeats runs from which a hypervisor took CPU time. It never looks at their results. */
export class QuietMachine {
  #patienceMs: number;
  #repeats = 0;
  readonly #disturbed: string[] = [];

  /** @param patienceMs how long all repeats together may take */
  constructor(patienceMs: number) {
    this.#patienceMs = patienceMs;
  }

  get summary(): string {
    const kept = this.#disturbed.join('; ') || 'none';
    return `Repeated for over ${percent(MAX_STOLEN_SHARE)} of stolen time: ${this.#repeats} runs. Kept in spite of it: ${kept}.`;
  }

  async run<Result>(name: string, measure: () => Promise<Result>): Promise<Result> {
    for (let tries = 1; ; tries++) {
      console.error(name);
      const startedAt = performance.now();
      const stolenShare = watchStolenShare();
      const result = await measure();
      const elapsedMs = performance.now() - startedAt;
      const share = stolenShare();
      if (share <= MAX_STOLEN_SHARE) return result;
      if (tries === MAX_TRIES || this.#patienceMs < elapsedMs) {
        this.#disturbed.push(`${name} (${percent(share)})`);
        return result;
      }
      this.#patienceMs -= elapsedMs;
      this.#repeats++;
    }
  }
}
