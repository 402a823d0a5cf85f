import { type Candidate, highest, type Rule } from './rule.js';

/** The fewest requests in flight for its weight. Ties take turns. */
export class LeastConn implements Rule {
  #turn = 0;

  pick<C extends Candidate>(candidates: readonly C[]): C {
    return highest(candidates, ({ inFlight, weight }) => -inFlight / weight, this.#turn++);
  }
}
