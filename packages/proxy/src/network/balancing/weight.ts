import { type Candidate, highest, type Rule } from './rule.js';

/** The backlog at which an upstream's weight counts for half. */
const HALVING_BACKLOG = 16;

/**
 * Smooth weighted rotation: all earn their weight on each pick, and the richest pays for the round.
 * So 5:1:1 comes out as a a b a c a a, and not as a burst of five.
 */
export class Weight implements Rule {
  readonly #accounts = new WeakMap<Candidate, { balance: number }>();

  pick<C extends Candidate>(candidates: readonly C[]): C {
    let total = 0;
    const richest = highest(candidates, (candidate) => {
      const earned = candidate.weight / (1 + candidate.backlog / HALVING_BACKLOG);
      const account = this.#accountOf(candidate);
      total += earned;
      account.balance += earned;
      return account.balance;
    });
    this.#accountOf(richest).balance -= total;
    return richest;
  }

  #accountOf(candidate: Candidate): { balance: number } {
    let account = this.#accounts.get(candidate);
    if (!account) {
      account = { balance: 0 };
      this.#accounts.set(candidate, account);
    }
    return account;
  }
}
