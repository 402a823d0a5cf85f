import { FAILURES, type Failure } from '@netscene/protocols/exchange/failure';

/** RFC 9110 §9.2.2, and QUERY. */
const IDEMPOTENT_METHODS = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE', 'PUT', 'DELETE', 'QUERY']);
/** So a request that kills whatever runs it takes down two, and not the cluster. */
const MAX_RUNS = 2;

export function isIdempotent(method: string): boolean {
  return IDEMPOTENT_METHODS.has(method);
}

export function mayHaveRun(failure: Failure): boolean {
  return FAILURES[failure].retry !== 'any';
}

interface RetryFacts {
  method: string;
  /** A GET by its method, but what accepts a WebSocket may well have effects. */
  isHandshake: boolean;
  hasResponded: boolean;
  hasWholeBody: boolean;
  /** Earlier tries that may have run, not counting the one that has just failed. */
  runs: number;
}

/** The one place that decides whether sending a request again is safe. */
export function isSafeToRetry(failure: Failure, facts: RetryFacts): boolean {
  if (facts.hasResponded || !facts.hasWholeBody) return false;
  switch (FAILURES[failure].retry) {
    case 'any':
      return true;
    case 'idempotent':
      return isIdempotent(facts.method) && !facts.isHandshake && facts.runs + 1 < MAX_RUNS;
    case 'none':
      return false;
  }
}

const RETRIES_PER_REQUEST = 0.2;
const MAX_SAVED_RETRIES = 20;

/** Caps retries of shed requests, which would otherwise multiply the load on a cluster that is full. */
export class RetryBudget {
  #balance = MAX_SAVED_RETRIES;

  earn(): void {
    this.#balance = Math.min(this.#balance + RETRIES_PER_REQUEST, MAX_SAVED_RETRIES);
  }

  spend(): boolean {
    if (this.#balance < 1) return false;
    this.#balance--;
    return true;
  }
}
