import { performance } from 'node:perf_hooks';
import type { Logger } from '@netscene/core/log/logger';
import type { RequestMeter } from '@netscene/core/metrics/request-meter';
import type { Ticker } from '@netscene/core/time/ticker';
import {
  type Caller,
  type Handler,
  type Party,
  type Request,
  refuse,
} from '@netscene/protocols/exchange/exchange';
import { FAILURES, type Failure } from '@netscene/protocols/exchange/failure';
import type { NodeConfig } from '../config.js';
import { Job, type JobContext } from './job.js';
import type { Lane } from './lane.js';
import { LanePicker } from './lane-picker.js';
import { StandingQueue } from './standing-queue.js';

const TEND_INTERVAL_MS = 2;
/** A thread that is silent this long loses all that it has not started. Before, idle ones take half. */
const BLOCKED_AFTER_MS = 20;

/** Decides where and whether each request runs: it queues, balances over lanes, and sheds. */
export class Scheduler implements Handler, JobContext {
  readonly ticker: Ticker;
  readonly meter: RequestMeter;
  readonly log: Logger;
  readonly shed = { backlog: 0, delay: 0 };
  config: NodeConfig;
  waiting = new Set<Job>();
  /** Set while the only threads are about to be ready, when a growing queue is no overload. */
  awaitsThreads = false;
  onLanesChanged: (() => void) | undefined;
  #lanes: readonly Lane[] = [];
  readonly #standingQueue = new StandingQueue();
  #lastArrivalAt = 0;
  readonly #picker = new LanePicker();
  #timer: NodeJS.Timeout | undefined;

  constructor(
    config: NodeConfig,
    { ticker, meter, log }: Pick<JobContext, 'ticker' | 'meter' | 'log'>,
  ) {
    this.config = config;
    this.ticker = ticker;
    this.meter = meter;
    this.log = log;
    ticker.onTick(() => this.#picker.forget());
  }

  /** Requests that have not started. */
  get backlog(): number {
    let count = this.waiting.size;
    for (const lane of this.#lanes) count += lane.unclaimed;
    return count;
  }

  open(request: Request, client: Caller): Party {
    if (request.length > this.config.max_body_size)
      return this.#refuse(request, client, 'too_large');
    if (this.#isFull()) {
      this.shed.backlog++;
      return this.#refuse(request, client, 'overloaded');
    }
    const job = new Job(request, client, this);
    this.#lastArrivalAt = job.arrivedAt;
    const lane = this.waiting.size === 0 ? this.#picker.pick(this.#lanes) : undefined;
    if (lane) lane.offer(job);
    else this.waiting.add(job);
    this.#tendSoon();
    return job;
  }

  has(lane: Lane | undefined): boolean {
    return lane !== undefined && this.#lanes.includes(lane);
  }

  /** For `openOn`: `home` for as long as that is in use, and otherwise any lane. */
  laneWithRoom(home: Lane | undefined): Lane | undefined {
    if (!home || !this.has(home)) return this.#picker.leastLoaded(this.#lanes);
    return home.hasRoom ? home : undefined;
  }

  /** Opens a request that only this lane can serve. */
  openOn(lane: Lane, request: Request, client: Caller): Party {
    const job = new Job(request, client, this);
    job.isPinned = true;
    lane.offer(job);
    this.#tendSoon();
    return job;
  }

  /** What had not started on a lane that is left out moves to the others. */
  useLanes(lanes: readonly Lane[]): void {
    const dropped = this.#lanes.filter((lane) => !lanes.includes(lane));
    this.#lanes = lanes;
    this.#picker.forget();
    const unstarted = dropped.flatMap((lane) => lane.recallAll());
    for (const job of unstarted) if (job.isPinned) job.fail('overloaded');
    this.#requeue(unstarted.filter(({ isPinned }) => !isPinned));
    this.tend();
    this.onLanesChanged?.();
  }

  /** Looks at the threads, and moves or sheds what waits. */
  tend(): void {
    const now = performance.now();
    for (const lane of this.#lanes) lane.observe(now);
    if (this.backlog === 0) {
      this.#standingQueue.reset();
      return;
    }
    this.#shedOverdue(now);
    this.#handOut();
    this.#relieveBlockedLanes();
    this.#tendSoon();
  }

  /** A request that timed out before it started was shed, and may be retried as such. */
  expireWaiting(): void {
    for (const job of this.waiting) if (job.hasTimedOut()) this.#shedForDelay(job);
    for (const lane of this.#lanes) {
      for (const job of lane.recall((unstarted) => unstarted.hasTimedOut()))
        this.#shedForDelay(job);
    }
  }

  #isFull(): boolean {
    if (this.backlog < this.config.max_backlog) return false;
    for (const lane of this.#lanes) lane.settle();
    return this.backlog >= this.config.max_backlog;
  }

  #refuse(request: Request, client: Caller, failure: Failure): Party {
    this.meter.record(request, 'none', FAILURES[failure].status, 0);
    return refuse(client, failure);
  }

  #handOut(): void {
    for (const job of this.waiting) {
      const lane = this.#picker.pick(this.#lanes);
      if (!lane) return;
      this.waiting.delete(job);
      lane.offer(job);
    }
  }

  #relieveBlockedLanes(): void {
    for (const lane of this.#lanes) {
      if (!lane.isBusy || lane.unclaimed === 0) continue;
      const helpers = this.#lanes.filter(({ takesWork }) => takesWork);
      const half = lane.unclaimed / 2;
      if (lane.blockedMs >= BLOCKED_AFTER_MS && helpers.length > 0) {
        this.#requeue(lane.recall(() => true));
      } else if (helpers.some(({ unclaimed }) => unclaimed === 0)) {
        this.#requeue(lane.recall((_job, count) => count < half));
      }
    }
  }

  #requeue(jobs: Job[]): void {
    if (jobs.length === 0) return;
    this.waiting = new Set([...jobs, ...this.waiting].sort((a, b) => a.arrivedAt - b.arrivedAt));
    this.#handOut();
  }

  #shedOverdue(now: number): void {
    if (this.awaitsThreads) {
      this.#standingQueue.reset();
      return;
    }
    const [firstWaiting] = this.waiting;
    let oldestAt = firstWaiting?.arrivedAt ?? now;
    for (const lane of this.#lanes)
      oldestAt = Math.min(oldestAt, lane.oldestUnclaimed?.arrivedAt ?? now);
    const queue = {
      length: this.backlog,
      oldestWaitMs: now - oldestAt,
      lastArrivalAt: this.#lastArrivalAt,
    };
    const targetMs = this.config.max_queue_delay;
    const hasThreads = this.#lanes.length > 0;
    if (hasThreads && !this.#standingQueue.mustCut(now, queue, targetMs)) return;

    const isOverdue = (job: Job): boolean => now - job.arrivedAt > targetMs;
    for (const lane of this.#lanes)
      for (const job of lane.recall(isOverdue)) this.#shedForDelay(job);
    for (const job of this.waiting) {
      if (!isOverdue(job)) break;
      this.#shedForDelay(job);
    }
  }

  #shedForDelay(job: Job): void {
    this.shed.delay++;
    job.fail('overloaded');
  }

  /** A blocked thread sends no word, so while anything waits, a timer looks in on it. */
  #tendSoon(): void {
    this.#timer ??= setTimeout(() => {
      for (const lane of this.#lanes) lane.venue.collect();
      this.#timer = undefined;
      this.tend();
    }, TEND_INTERVAL_MS);
  }
}
