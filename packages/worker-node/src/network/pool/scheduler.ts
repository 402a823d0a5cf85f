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
import type { NodeConfig } from '../../config.js';
import { Job, type JobContext } from './job.js';
import { StandingQueue } from './standing-queue.js';
import { ThreadPicker } from './thread-picker.js';
import type { ThreadQueue } from './thread-queue.js';

const TEND_INTERVAL_MS = 2;
/** A thread that is silent this long loses all that it has not started. Before, idle ones take half. */
const BLOCKED_AFTER_MS = 20;

/** Decides where and whether each request runs: it queues, balances over threads, and sheds. */
export class Scheduler implements Handler, JobContext {
  readonly ticker: Ticker;
  readonly meter: RequestMeter;
  readonly log: Logger;
  readonly shed = { backlog: 0, delay: 0 };
  config: NodeConfig;
  waiting = new Set<Job>();
  readonly uploads = new Set<Job>();
  /** Set while the only threads are about to be ready, when a growing queue is no overload. */
  awaitsThreads = false;
  onThreadsChanged: (() => void) | undefined;
  #queues: readonly ThreadQueue[] = [];
  readonly #standingQueue = new StandingQueue();
  #lastArrivalAt = 0;
  readonly #picker = new ThreadPicker();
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
    for (const queue of this.#queues) count += queue.unclaimed;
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
    const queue = this.waiting.size === 0 ? this.#picker.pick(this.#queues) : undefined;
    if (queue) queue.add(job);
    else this.waiting.add(job);
    this.#tendSoon();
    return job;
  }

  has(queue: ThreadQueue | undefined): boolean {
    return queue !== undefined && this.#queues.includes(queue);
  }

  /** For `openOn`: `home` for as long as that is in use, and otherwise any queue. */
  queueWithRoom(home: ThreadQueue | undefined): ThreadQueue | undefined {
    if (!home || !this.has(home)) return this.#picker.leastLoaded(this.#queues);
    return home.hasRoom ? home : undefined;
  }

  /** Opens a request that only the thread of this queue can serve. */
  openOn(queue: ThreadQueue, request: Request, client: Caller): Party {
    const job = new Job(request, client, this);
    job.isPinned = true;
    queue.add(job);
    this.#tendSoon();
    return job;
  }

  /** What had not started on a queue that is left out moves to the others. */
  useQueues(queues: readonly ThreadQueue[]): void {
    const dropped = this.#queues.filter((queue) => !queues.includes(queue));
    this.#queues = queues;
    this.#picker.forget();
    const unstarted = dropped.flatMap((queue) => queue.recallAll());
    for (const job of unstarted) if (job.isPinned) job.fail('overloaded');
    this.#requeue(unstarted.filter(({ isPinned }) => !isPinned));
    this.tend();
    this.onThreadsChanged?.();
  }

  /** Looks at the threads, and moves or sheds what waits. */
  tend(): void {
    const now = performance.now();
    for (const queue of this.#queues) queue.observe(now);
    if (this.backlog === 0) {
      this.#standingQueue.reset();
      return;
    }
    this.#shedOverdue(now);
    this.#handOut();
    this.#relieveBlockedThreads();
    this.#tendSoon();
  }

  /** A request that timed out before it started was shed, and may be retried as such. */
  expireWaiting(): void {
    for (const job of this.waiting) if (job.hasTimedOut()) this.#shedForDelay(job);
    for (const queue of this.#queues) {
      for (const job of queue.recall((unstarted) => unstarted.hasTimedOut()))
        this.#shedForDelay(job);
    }
  }

  #isFull(): boolean {
    if (this.backlog < this.config.max_backlog) return false;
    for (const queue of this.#queues) queue.settle();
    return this.backlog >= this.config.max_backlog;
  }

  #refuse(request: Request, client: Caller, failure: Failure): Party {
    this.meter.record(request, 'none', FAILURES[failure].status, 0);
    return refuse(client, failure);
  }

  #handOut(): void {
    for (const job of this.waiting) {
      const queue = this.#picker.pick(this.#queues);
      if (!queue) return;
      this.waiting.delete(job);
      queue.add(job);
    }
  }

  #relieveBlockedThreads(): void {
    for (const queue of this.#queues) {
      if (!queue.isBusy || queue.unclaimed === 0) continue;
      const helpers = this.#queues.filter(({ takesWork }) => takesWork);
      const half = queue.unclaimed / 2;
      if (queue.blockedMs >= BLOCKED_AFTER_MS && helpers.length > 0) {
        this.#requeue(queue.recall(() => true));
      } else if (helpers.some(({ unclaimed }) => unclaimed === 0)) {
        this.#requeue(queue.recall((_job, count) => count < half));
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
    for (const queue of this.#queues)
      oldestAt = Math.min(oldestAt, queue.oldestUnclaimed?.arrivedAt ?? now);
    const state = {
      length: this.backlog,
      oldestWaitMs: now - oldestAt,
      lastArrivalAt: this.#lastArrivalAt,
    };
    const targetMs = this.config.max_queue_delay;
    const hasThreads = this.#queues.length > 0;
    if (hasThreads && !this.#standingQueue.mustCut(now, state, targetMs)) return;

    const isOverdue = (job: Job): boolean => now - job.arrivedAt > targetMs;
    for (const queue of this.#queues)
      for (const job of queue.recall(isOverdue)) this.#shedForDelay(job);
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
      for (const queue of this.#queues) queue.executor.collect();
      this.#timer = undefined;
      this.tend();
    }, TEND_INTERVAL_MS);
  }
}
