import type { Line } from './line.js';

const MAX_WINDOW_SIZE = 8 * 1024 * 1024;
/** A burst out of some buffer looks like a fast line, so one measurement is trusted only so far. */
const MAX_GROWTH = 4;
const FIRST_GROWN_SIZE = 2 * 1024 * 1024;

export interface WindowRule {
  firstSize: number;
  /** One trip's worth is on the line. The rest covers the steps in which credit goes back. */
  trips: number;
}

/** Finds the window that keeps a line busy, from the pace at which a reader takes its bytes. */
export class WindowSizer {
  size: number;
  readonly #rule: WindowRule;
  readonly #line: Line;
  #since: number | undefined;
  #taken = 0;
  /** How many bytes the present measurement is to cover. */
  #span: number;

  constructor(rule: WindowRule, line: Line) {
    this.size = rule.firstSize;
    this.#span = rule.firstSize / 2;
    this.#rule = rule;
    this.#line = line;
  }

  /** @param share what its owner holds of the budget */
  noteTaken(bytes: number, share: number): void {
    const line = this.#line;
    if (this.#since === undefined) this.#since = line.now();
    else this.#taken += bytes;
    if (this.#taken < this.#span) return;
    const { firstSize, trips } = this.#rule;
    const now = line.now();
    const perTrip = (this.#taken * line.roundTripMs) / Math.max(now - this.#since, 0.01);
    const trusted = Math.max(MAX_GROWTH * this.size, FIRST_GROWN_SIZE);
    const wanted = Math.min(
      Math.max(trips * perTrip, this.size / 2),
      trusted,
      MAX_WINDOW_SIZE,
      firstSize + line.budget.limitFor(share),
    );
    this.size = Math.max(firstSize, Math.floor(wanted));
    // A window that wanted more than it was trusted with is measured again as soon.
    if (wanted < trusted) this.#span = this.size / 2;
    this.#since = now;
    this.#taken = 0;
  }

  reset(): void {
    this.size = this.#rule.firstSize;
    this.#span = this.size / 2;
    this.#since = undefined;
    this.#taken = 0;
  }
}
