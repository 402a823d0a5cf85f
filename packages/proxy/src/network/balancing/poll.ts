import type { Candidate, Rule } from './rule.js';

/** Each upstream in turn. */
export class Poll implements Rule {
  #turn = 0;

  pick<C extends Candidate>(candidates: readonly C[]): C {
    return candidates[this.#turn++ % candidates.length] as C;
  }
}
