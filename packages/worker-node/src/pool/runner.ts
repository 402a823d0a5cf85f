import { messageOf, workerFailed } from '@netscene/core/errors';
import type { Snapshot } from '@netscene/core/metrics/snapshot';
import type { WorkerContext } from '@netscene/core/supervisor/worker-program';
import { deferred } from '@netscene/core/time/deferred';
import { fieldValue } from '@netscene/protocols/http1/fields';
import type { NodeConfig } from '../config.js';
import type { Errand, Notice } from '../hub/messages.js';
import { BusinessThread } from './business-thread.js';
import { Claims } from './claims.js';
import type { Job } from './job.js';
import { Lane } from './lane.js';
import { OwnLoop } from './own-loop.js';
import type { VenueEvents } from './venue.js';

/** After `request_timeout`, how long a thread has to notice its signal and come back. */
const STUCK_GRACE_MS = 1000;

export interface RunnerEvents {
  onActivity(): void;
  onPush: VenueEvents['onPush'];
  onMetrics(runner: Runner, snapshot: Snapshot): void;
  /** It takes no more work, and nobody asked for that. */
  onLost(runner: Runner): void;
}

/** The life of one venue and its lane: start, timeouts, a hang or a crash, and retirement. */
export class Runner {
  readonly lane: Lane;
  errands = 0;
  readonly #context: WorkerContext<NodeConfig>;
  readonly #events: RunnerEvents;
  readonly #exited = deferred();
  #state: 'starting' | 'serving' | 'retiring' | 'ending' = 'starting';
  #retireBy = 0;
  #lastPulse = 0;
  #lastPulseAt = 0;

  constructor(config: NodeConfig, context: WorkerContext<NodeConfig>, events: RunnerEvents) {
    this.#context = context;
    this.#events = events;
    const claims = Claims.withRoomFor(config.max_in_flight);
    const venueEvents: VenueEvents = {
      onActivity: events.onActivity,
      onMetrics: (snapshot) => events.onMetrics(this, snapshot),
      ask: context.ask,
      onPush: events.onPush,
      onFault: () => this.#onFault(),
      onExit: (cause) => this.#onExit(cause),
    };
    const venue =
      config.worker_thread_cnt === 0
        ? new OwnLoop(config, claims, context.loggers, venueEvents)
        : new BusinessThread(config, claims, context, venueEvents);
    this.lane = new Lane(venue, claims, config.max_in_flight);
  }

  get exited(): Promise<void> {
    return this.#exited.promise;
  }

  get isServing(): boolean {
    return this.#state === 'serving';
  }

  async start(): Promise<void> {
    this.lane.scenes = await this.lane.venue.start();
    this.#lastPulseAt = this.#context.ticker.now;
    if (this.#state === 'starting') this.#state = 'serving';
  }

  notify(notice: Notice): void {
    // A notice is not worth a second try, nor a thread's life.
    if (this.#state !== 'ending') this.lane.venue.obey(notice).catch(() => {});
  }

  /** Ends only when the thread is done with it, or is gone: a task's tag is held that long. */
  async runErrand(errand: Errand): Promise<unknown> {
    this.errands++;
    try {
      return await this.lane.venue.obey(errand);
    } catch (error) {
      if (errand.kind !== 'run-task') throw error;
      const cause =
        this.#state === 'ending'
          ? 'its thread ended'
          : 'it ignored its timeout, which costs its thread';
      this.#onFault();
      await this.exited;
      throw workerFailed(cause);
    } finally {
      this.errands--;
    }
  }

  /** Lets it finish what it has started, for at most `limitMs`. */
  retire(limitMs: number): void {
    if (this.#state === 'starting') this.#kill();
    if (this.#state !== 'serving') return;
    this.#state = 'retiring';
    this.#retireBy = this.#context.ticker.now + limitMs;
  }

  /** Called on every tick. */
  check(): void {
    this.lane.venue.collect();
    if (this.#state !== 'serving' && this.#state !== 'retiring') return;
    for (const { job, stage } of this.lane.offers.values()) {
      if (stage !== 'unclaimed' && job.hasTimedOut()) this.#timeOut(job);
    }
    if (this.#isStuck()) this.#killStuck();
    else if (this.#state === 'retiring') this.#checkRetirement();
  }

  #timeOut(job: Job): void {
    job.fail('timeout');
    const scene = job.scene?.name;
    const requestId = fieldValue(job.request.fields, 'x-request-id');
    this.#context.log.warn({ scene, requestId }, 'a scene passed request_timeout');
  }

  #isStuck(): boolean {
    const { ticker, config } = this.#context;
    if (this.lane.pulse !== this.#lastPulse) {
      this.#lastPulse = this.lane.pulse;
      this.#lastPulseAt = ticker.now;
    }
    return ticker.hasPassed(this.#lastPulseAt, config.request_timeout + STUCK_GRACE_MS);
  }

  #killStuck(): void {
    const scene = this.lane.suspects;
    this.#context.log.error({ scene }, 'a business thread is stuck; replacing it');
    this.#kill();
    this.#events.onLost(this);
  }

  #checkRetirement(): void {
    const { lane } = this;
    const isBusy = lane.offers.size > 0 || lane.load > 0 || this.errands > 0;
    if (isBusy && this.#context.ticker.now < this.#retireBy) return;
    const { log } = this.#context;
    if (lane.offers.size > 0)
      log.warn({ requests: lane.offers.size }, 'an old thread ran out of time');
    this.#state = 'ending';
    lane.failAll();
    lane.venue
      .stop()
      .catch((error) => log.warn(`a thread did not stop cleanly: ${messageOf(error)}`));
  }

  /** What else it is running has done no wrong, and gets a moment to finish. */
  #onFault(): void {
    if (this.#state !== 'serving') return;
    this.retire(2 * STUCK_GRACE_MS);
    this.#events.onLost(this);
  }

  #kill(): void {
    this.#state = 'ending';
    void this.lane.venue.kill().then(() => this.#onExit('killed'));
  }

  #onExit(cause: string): void {
    const wasRunning = this.#state === 'serving' || this.#state === 'retiring';
    this.#state = 'ending';
    if (wasRunning) {
      const scene = this.lane.suspects;
      this.#context.log.error({ scene, cause }, 'a business thread died');
      this.#events.onLost(this);
    }
    this.lane.failAll();
    this.#exited.resolve();
  }
}
