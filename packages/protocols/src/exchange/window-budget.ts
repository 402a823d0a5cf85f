/** The memory that all the windows of one network worker may take, beyond their first size. */
export class WindowBudget {
  readonly #total: number;
  #left: number;

  constructor(total: number) {
    this.#total = total;
    this.#left = total;
  }

  /** Twice the budget is in use. */
  get isOverdrawn(): boolean {
    return this.#left < -this.#total;
  }

  /** The most that the holder of `share` may have. Half of what others have left stays for the next. */
  limitFor(share: number): number {
    return Math.max(0, Math.floor((this.#left + share) / 2));
  }

  /** Returns the new share. */
  change(share: number, newShare: number): number {
    this.#left += share - newShare;
    return newShare;
  }
}
