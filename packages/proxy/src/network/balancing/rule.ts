/** What a rule may know of an upstream. */
export interface Candidate {
  readonly id: string;
  /** Above 0. */
  readonly weight: number;
  /** Requests waiting there, by its last heartbeat. */
  readonly backlog: number;
  /** Requests that this network worker has open there. */
  readonly inFlight: number;
}

export interface Rule {
  /** Whether a client must keep getting the same upstream, even one that is still ramping up. */
  readonly isSticky?: boolean;
  /** `candidates` is never empty. */
  pick<C extends Candidate>(candidates: readonly C[], clientIp: string): C;
}

/** The first of the candidates with the highest score, looking from index `start` around. */
export function highest<C>(
  candidates: readonly C[],
  score: (candidate: C) => number,
  start = 0,
): C {
  let best = candidates[0] as C;
  let bestScore = Number.NEGATIVE_INFINITY;
  for (let step = 0; step < candidates.length; step++) {
    const candidate = candidates[(start + step) % candidates.length] as C;
    const candidateScore = score(candidate);
    if (candidateScore <= bestScore) continue;
    best = candidate;
    bestScore = candidateScore;
  }
  return best;
}
