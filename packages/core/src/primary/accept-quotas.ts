import type { Quota, QuotaUsed } from '../between/worker-protocol.js';

const UNLIMITED = Number.MAX_SAFE_INTEGER;
/** Also the most by which workers that keep up can differ. */
const MAX_PER_ROUND = 32;
const MAX_CATCH_UP = 256;
/** A quota is an eighth of what a worker has had of late, so a flood needs few rounds. */
const SHARE_OF_RECENT = 1 / 8;
const HALF_LIFE_MS = 100;
/** What is left of a flood's quotas must not decide where the next few connections go. */
const EXPIRY_MS = 1000;

interface Worker {
  grant(quota: Quota): void;
}

interface Member {
  /** Of its last quota. */
  round: number;
  /** One that is `behind` has kept clients waiting, so rounds go on without it. */
  state: 'accepting' | 'done' | 'behind';
  /** What the others were given meanwhile. */
  missed: number;
}

/**
 * Spreads connections over the workers, which left to the kernel would go to whichever wakes first.
 * In each round every worker may accept as many: one when it is quiet, and more in a flood.
 */
export class AcceptQuotas {
  readonly #members = new Map<Worker, Member>();
  #round = 0;
  #recentAt = 0;
  #recent = 0;
  #expiry: NodeJS.Timeout | undefined;

  /** These are all the workers that accept from now on. */
  use(workers: readonly Worker[]): void {
    this.#members.clear();
    for (const worker of workers) this.#members.set(worker, { round: 0, state: 'done', missed: 0 });
    this.#beginRound(true);
  }

  onUsed(worker: Worker, { round, queue }: QuotaUsed): void {
    const member = this.#members.get(worker);
    // Otherwise its next quota is already on the way.
    if (member?.round !== round) return;
    member.state = 'done';
    // Slow rounds, among busy workers, must not pass for a quiet spell.
    if (queue !== 'calm') this.#recentAt = performance.now();
    const laggards = [...this.#members.values()].filter(({ state }) => state === 'accepting');
    if (laggards.length > 0 && queue !== 'overdue') return;
    for (const laggard of laggards) laggard.state = 'behind';
    this.#beginRound(false);
  }

  #beginRound(isForAll: boolean): void {
    const size = this.#nextSize();
    const round = ++this.#round;
    let largest = 0;
    for (const [worker, member] of this.#members) {
      if (member.state === 'behind' && !isForAll) {
        member.missed = Math.min(member.missed + size, MAX_CATCH_UP);
        continue;
      }
      let count = size;
      if (member.state !== 'behind') {
        count += member.missed;
        Object.assign(member, { state: 'accepting', missed: 0 });
      }
      member.round = round;
      largest = Math.max(largest, count);
      worker.grant({ round, count: this.#members.size === 1 ? UNLIMITED : count });
    }
    clearTimeout(this.#expiry);
    if (largest > 1) this.#expiry = setTimeout(() => this.#beginRound(true), EXPIRY_MS).unref();
  }

  #nextSize(): number {
    const now = performance.now();
    this.#recent /= 2 ** ((now - this.#recentAt) / HALF_LIFE_MS);
    this.#recentAt = now;
    const size = Math.min(1 + Math.floor(SHARE_OF_RECENT * this.#recent), MAX_PER_ROUND);
    this.#recent += size;
    return size;
  }
}
