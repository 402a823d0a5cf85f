import { badApp, messageOf } from '@netscene/core/errors';
import { Ledger } from '@netscene/core/metrics/ledger';
import { counter, gauge, labelled, type Snapshot } from '@netscene/core/metrics/snapshot';
import type { PreparedReload, WorkerContext } from '@netscene/core/supervisor/worker-program';
import { RestartBackoff } from '@netscene/core/time/restart-backoff';
import { within } from '@netscene/core/time/within';
import type { NodeConfig } from '../config.js';
import { isErrand, type Order } from '../hub/messages.js';
import { Runner, type RunnerEvents } from './runner.js';
import { Scheduler } from './scheduler.js';

/** How long a report waits for the threads' figures before it makes do with the last ones. */
const REFRESH_WAIT_MS = 100;

/** The place of one business thread, which outlives the threads that fill it. */
interface Slot {
  runner: Runner | undefined;
  filledAt: number;
  isRefilling: boolean;
  backoff: RestartBackoff;
}

/** Keeps one network worker's business threads running, through crashes and reloads. */
export class Pool {
  readonly scheduler: Scheduler;
  readonly #context: WorkerContext<NodeConfig>;
  readonly #onPush: RunnerEvents['onPush'];
  readonly #ledger = new Ledger<Runner>();
  /** Starting and retiring ones too. */
  readonly #runners = new Set<Runner>();
  #slots: Slot[] = [];
  #losses = 0;
  readonly #events: RunnerEvents = {
    onActivity: () => this.scheduler.tend(),
    onPush: (push) => this.#onPush(push),
    onMetrics: (runner, snapshot) => this.#ledger.update(runner, snapshot),
    onLost: (runner) => this.#replace(runner),
  };

  constructor(context: WorkerContext<NodeConfig>, onPush: RunnerEvents['onPush']) {
    this.#onPush = onPush;
    this.#context = context;
    this.scheduler = new Scheduler(context.config, context);
    context.ticker.onTick(() => {
      this.scheduler.expireWaiting();
      for (const runner of this.#runners) runner.check();
    });
  }

  get serving(): Runner[] {
    return this.#slots.flatMap(({ runner }) => runner ?? []);
  }

  get inFlight(): number {
    return [...this.#runners].reduce((sum, { lane }) => sum + lane.offers.size - lane.unclaimed, 0);
  }

  /** Starts a full set of threads, which take over on `commit`. */
  async prepare(config: NodeConfig): Promise<PreparedReload> {
    const runners = await this.#launch(config, threadsOf(config, this.#context.slot));
    return {
      commit: () => this.#switchTo(runners, config),
      discard: () => this.#retire(runners),
    };
  }

  /** Hands an errand to the thread that is least taken up, and a notice to all. */
  async obey(order: Order): Promise<unknown> {
    if (!isErrand(order)) {
      for (const runner of this.#runners) runner.notify(order);
      return undefined;
    }
    const burden = ({ lane, errands }: Runner): number =>
      errands + lane.load + (lane.isBusy ? 1e6 : 0);
    const [runner] = this.serving.sort((a, b) => burden(a) - burden(b));
    return runner?.runErrand(order) ?? 'not_started';
  }

  async stop(): Promise<void> {
    this.#switchTo([], this.#context.config);
    this.#retire(this.#runners);
    await Promise.all([...this.#runners].map(({ exited }) => exited));
  }

  async metrics(): Promise<Snapshot> {
    await within(
      REFRESH_WAIT_MS,
      Promise.all(this.serving.map(({ lane }) => lane.venue.refresh())),
    );
    const { backlog, shed } = this.scheduler;
    return [
      ...this.#ledger.snapshots.flat(),
      gauge('netscene_node_backlog', 'Requests that wait for a thread.', backlog),
      gauge('netscene_node_in_flight', 'Requests that a scene is working on.', this.inFlight),
      counter(
        'netscene_node_shed_total',
        'Requests refused for overload.',
        labelled('reason', Object.entries(shed)),
      ),
      counter('netscene_node_thread_restarts_total', 'Business threads lost.', this.#losses),
    ];
  }

  /** Starts `count` runners: all of them, or none. */
  async #launch(config: NodeConfig, count: number): Promise<Runner[]> {
    const runners = Array.from(
      { length: count },
      () => new Runner(config, this.#context, this.#events),
    );
    for (const runner of runners) {
      this.#runners.add(runner);
      void runner.exited.then(() => {
        this.#runners.delete(runner);
        this.#ledger.retire(runner);
      });
    }
    try {
      await Promise.all(runners.map((runner) => runner.start()));
      if (runners.every(({ isServing }) => isServing)) return runners;
      throw badApp('the app failed right after it loaded; see the log');
    } catch (error) {
      this.#retire(runners);
      throw error;
    }
  }

  #switchTo(runners: Runner[], config: NodeConfig): void {
    const old = this.serving;
    const filledAt = performance.now();
    this.#slots = runners.map((runner) => ({
      runner,
      filledAt,
      isRefilling: false,
      backoff: new RestartBackoff(),
    }));
    this.scheduler.config = config;
    // One may have been lost while other workers were still preparing.
    for (const runner of runners) if (!runner.isServing) this.#replace(runner);
    this.#publishLanes();
    this.#retire(old);
  }

  #retire(runners: Iterable<Runner>): void {
    for (const runner of runners) runner.retire(this.#context.config.shutdown_timeout);
  }

  #replace(lost: Runner): void {
    const slot = this.#slots.find(({ runner }) => runner === lost);
    if (!slot) return;
    this.#losses++;
    slot.runner = undefined;
    this.#refillLater(slot, performance.now() - slot.filledAt);
  }

  #refillLater(slot: Slot, servedMs: number): void {
    const delayMs = slot.backoff.delayAfter(servedMs);
    slot.isRefilling = delayMs === 0;
    this.#publishLanes();
    setTimeout(() => this.#refill(slot), delayMs);
  }

  async #refill(slot: Slot): Promise<void> {
    const isWanted = (): boolean => this.#slots.includes(slot);
    if (!isWanted()) return;
    try {
      const runners = await this.#launch(this.scheduler.config, 1);
      if (!isWanted()) return this.#retire(runners);
      Object.assign(slot, { runner: runners[0], filledAt: performance.now(), isRefilling: false });
      this.#publishLanes();
    } catch (error) {
      if (!isWanted()) return;
      this.#context.log.error(`a business thread failed to start: ${messageOf(error)}`);
      this.#refillLater(slot, 0);
    }
  }

  #publishLanes(): void {
    const lanes = this.serving.map(({ lane }) => lane);
    this.scheduler.awaitsThreads =
      lanes.length === 0 && this.#slots.some(({ isRefilling }) => isRefilling);
    this.scheduler.useLanes(lanes);
  }
}

/** This worker's share of `worker_thread_cnt`. With 0, its own loop is the one venue. */
function threadsOf(
  { worker_thread_cnt: threads, net_thread_cnt: workers }: NodeConfig,
  slot: number,
): number {
  return Math.max(1, Math.floor(threads / workers) + (slot < threads % workers ? 1 : 0));
}
