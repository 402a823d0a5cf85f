import { IdMap } from '@netscene/protocols/exchange/id-map';
import type { SceneInfo } from '../dispatch/scene-catalog.js';
import type { Claims } from './claims.js';
import type { Job } from './job.js';
import { Offer } from './offer.js';
import type { Venue } from './venue.js';

/** Enough for full batches, and few enough that taking them back is cheap. */
const MAX_UNCLAIMED = 256;
const BUSY_AFTER_MS = 2;

/** The requests that one venue has been given, and how far it has got with each. */
export class Lane {
  readonly venue: Venue;
  readonly offers = new IdMap<Offer>();
  scenes: SceneInfo[] = [];
  /** As of the last `settle`. */
  unclaimed = 0;
  /** For how long the thread has given no sign of life although it has work, as of the last `observe`. */
  blockedMs = 0;
  readonly #claims: Claims;
  readonly #maxInFlight: number;
  readonly #cellIsTaken: Uint8Array;
  /** In the order in which the thread claims them. `settle` drops those that have moved on. */
  #queue: Offer[] = [];
  /** The thread's pulse when a request of each scene was last cut off. */
  readonly #cutOff = new Map<SceneInfo, number>();
  #unanswered = 0;
  #lastTicket = 0;
  #lastPulse = 0;
  #owesPulseSince: number | undefined;

  constructor(venue: Venue, claims: Claims, maxInFlight: number) {
    this.venue = venue;
    this.#claims = claims;
    this.#maxInFlight = maxInFlight;
    this.#cellIsTaken = new Uint8Array(claims.cellCount);
  }

  /** Requests without a response yet. A stream is no load once it has begun. */
  get load(): number {
    return this.#unanswered + this.#claims.abandoned;
  }

  get isBusy(): boolean {
    return this.blockedMs >= BUSY_AFTER_MS;
  }

  get takesWork(): boolean {
    return !this.isBusy && this.hasRoom;
  }

  get hasRoom(): boolean {
    return this.unclaimed < MAX_UNCLAIMED && this.load < this.#maxInFlight;
  }

  /** How long one more request would take to get its turn and start, going by the last ones. */
  get expectedWaitMs(): number {
    return (this.unclaimed + 1) * this.#claims.startCostMs;
  }

  get oldestUnclaimed(): Job | undefined {
    return this.#queue.find(({ stage, job }) => stage === 'unclaimed' && !job.isPinned)?.job;
  }

  get pulse(): number {
    return this.#claims.pulse;
  }

  /** Who is to blame for a hang or a crash: the scene that was starting, or any that went unfinished. */
  get suspects(): string | undefined {
    const unfinished = [...this.#cutOff]
      .filter(([, pulse]) => pulse === this.pulse)
      .map(([scene]) => scene.name);
    return this.scenes[this.#claims.runningScene]?.name ?? (unfinished.join(', ') || undefined);
  }

  /** For a job that ends before its scene does. */
  noteCutOff({ scene }: Job): void {
    if (scene) this.#cutOff.set(scene, this.pulse);
  }

  offer(job: Job): void {
    const ticket = this.#nextTicket();
    const offer = new Offer(job, this, ticket);
    this.#cellIsTaken[this.#claims.cellOf(ticket)] = 1;
    this.#claims.offer(ticket);
    this.offers.add(ticket, offer);
    this.#queue.push(offer);
    this.unclaimed++;
    this.#unanswered++;
    job.offer = offer;
    offer.callee = this.venue.open(job.request, offer, ticket);
  }

  /** Moves an offer to a later stage, and keeps the counts. */
  advance(offer: Offer, stage: Exclude<Offer['stage'], 'unclaimed'>): void {
    const held = offer.stage === 'unclaimed' || offer.stage === 'running';
    if (offer.stage === 'unclaimed') this.unclaimed--;
    offer.stage = stage;
    if (!held || stage === 'running') return;
    offer.job.scene = this.scenes[this.#claims.sceneOf(offer.ticket)];
    this.#cellIsTaken[this.#claims.cellOf(offer.ticket)] = 0;
    this.#unanswered--;
  }

  close(offer: Offer): void {
    // Taking the claim is what keeps a request whose client has gone from being started.
    if (offer.stage === 'unclaimed') this.#claims.take(offer.ticket);
    this.advance(offer, 'closed');
    this.offers.delete(offer.ticket);
  }

  /** Catches up with the claims that the thread has made. */
  settle(): void {
    let count = 0;
    for (const offer of this.#queue) {
      if (offer.stage === 'unclaimed') {
        if (this.#claims.isOnOffer(offer.ticket)) break;
        this.advance(offer, 'running');
      }
      count++;
    }
    if (count > 0) this.#queue = this.#queue.slice(count);
  }

  observe(now: number): void {
    this.settle();
    const { pulse } = this.#claims;
    if (pulse !== this.#lastPulse) this.#owesPulseSince = undefined;
    this.#lastPulse = pulse;
    if (this.unclaimed > 0) this.#owesPulseSince ??= now;
    this.blockedMs = now - (this.#owesPulseSince ?? now);
  }

  /** Takes back the oldest requests that have not started and are not pinned, while `wanted` says so. */
  recall(wanted: (job: Job, count: number) => boolean): Job[] {
    return this.#takeBack(
      this.#queue.filter(({ job }) => !job.isPinned),
      wanted,
    );
  }

  recallAll(): Job[] {
    return this.#takeBack(this.#queue, () => true);
  }

  #takeBack(offers: Offer[], wanted: (job: Job, count: number) => boolean): Job[] {
    const jobs: Job[] = [];
    for (const offer of offers) {
      if (offer.stage !== 'unclaimed') continue;
      if (!wanted(offer.job, jobs.length)) break;
      if (!this.#claims.take(offer.ticket)) continue;
      this.close(offer);
      offer.callee.abort('cancelled');
      offer.job.offer = undefined;
      jobs.push(offer.job);
    }
    this.settle();
    return jobs;
  }

  /** For when the thread has ended. Only the request that killed it is beyond a retry. */
  failAll(): void {
    const culprit = this.#claims.runningTicket;
    for (const { job, ticket } of this.offers.values()) {
      job.fail(ticket === culprit ? 'crashed' : 'interrupted');
    }
  }

  #nextTicket(): number {
    let ticket = this.#lastTicket;
    do ticket = this.offers.freeIdAfter(ticket);
    while (this.#cellIsTaken[this.#claims.cellOf(ticket)]);
    this.#lastTicket = ticket;
    return ticket;
  }
}
