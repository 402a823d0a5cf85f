import type { ChildProcess } from 'node:child_process';
import cluster from 'node:cluster';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { Ipc } from '../between/ipc.js';
import {
  CALL_TIMEOUT_MS,
  type PrimaryMethods,
  type Quota,
  type QuotaUsed,
  START_TIMEOUT_MS,
  type WorkerMethods,
  type WorkerReport,
  type WorkerSetup,
} from '../between/worker-protocol.js';
import { fromPlainError, workerFailed } from '../errors.js';
import { asJsonLines } from '../log/json-lines.js';
import { LineRelay } from '../log/line-relay.js';
import type { LineSink } from '../log/logger.js';
import { deferred } from '../time/deferred.js';
import { oneAtATime } from '../time/one-at-a-time.js';
import { sharedAttempt } from '../time/shared-attempt.js';
import { TIMED_OUT, within } from '../time/within.js';
import type { Listeners } from './listeners.js';

/** Set in every network worker, and so in its threads. */
export const WORKER_MARK = 'NETSCENE_WORKER';
/** A child of the app's may hold a dead worker's pipes open. */
const LAST_OUTPUT_WAIT_MS = 200;
/** Enough to flush its output. A thread inside a native call would hold up its exit for longer. */
const EXIT_WAIT_MS = 1000;

interface WorkerProcessOptions<Config, Status> {
  entry: URL;
  folder: string | undefined;
  environment: Record<string, string>;
  setup: WorkerSetup<Config>;
  stdout: LineSink;
  stderr: LineSink;
  listeners: Listeners;
  answer(question: unknown): unknown;
  onWantsSuccessor(): void;
  onQuotaUsed(report: QuotaUsed): void;
  onReport(report: WorkerReport<Status>): void;
}

/** One network worker, as its primary sees it. */
export class WorkerProcess<Config, Status> {
  readonly slot: number;
  readonly ipc: Ipc<WorkerMethods<Config, Status>>;
  /** Resolves with how the process ended. */
  readonly exited: Promise<string>;
  status: WorkerReport<Status>['status'] | undefined;
  /** Asks for new figures, and says whether they came. */
  readonly refresh: () => Promise<boolean> = sharedAttempt(async () =>
    this.#record(await this.ipc.call('report', undefined, CALL_TIMEOUT_MS)),
  );
  /** Gives it the primary's listeners as they are now. */
  readonly syncListeners: () => Promise<void> = oneAtATime(() => this.#syncListeners());
  /** Its last `syncListeners` failed. */
  lacksListeners = false;
  readonly child: ChildProcess;
  #listeners: Listeners | undefined;
  #sentIds = new Set<number>();
  readonly #started = deferred();
  readonly #onReport: (report: WorkerReport<Status>) => void;

  constructor(options: WorkerProcessOptions<Config, Status>) {
    const { entry, setup, answer } = options;
    this.slot = setup.slot;
    this.#listeners = options.listeners;
    this.#onReport = options.onReport;
    // Output goes through the primary, as long lines of several writers tear on one pipe.
    cluster.setupPrimary({
      exec: fileURLToPath(entry),
      cwd: options.folder,
      args: [],
      execArgv: [],
      silent: true,
    });
    const worker = cluster.fork({ ...options.environment, [WORKER_MARK]: '1' });
    this.child = worker.process;
    const output = Promise.all([
      relay(this.child.stdout, asJsonLines(options.stdout, this.child.pid)),
      relay(this.child.stderr, options.stderr),
    ]);
    this.exited = new Promise<string>((resolve) => {
      worker.on('exit', (code, signal) => resolve(signal ?? `exit code ${code}`));
      // With a pid, it is only a failed send to a process that is about to be reported dead.
      worker.on('error', (error) => this.child.pid === undefined && resolve(error.message));
    }).then((cause) => within(LAST_OUTPUT_WAIT_MS, output).then(() => cause));
    this.ipc = new Ipc(this.child, {
      setup: () => setup,
      started: (error) =>
        error ? this.#started.reject(fromPlainError(error)) : this.#started.resolve(),
      replace: options.onWantsSuccessor,
      quotaUsed: options.onQuotaUsed,
      ask: answer,
    } satisfies PrimaryMethods<Config>);
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  /** Resolves when the worker has loaded all that it needs, and can take connections. */
  async loaded(): Promise<void> {
    const limitMs = START_TIMEOUT_MS + CALL_TIMEOUT_MS;
    const end = await within(limitMs, Promise.race([this.#started.promise, this.exited]));
    if (end === undefined) return;
    const what = end === TIMED_OUT ? 'took too long to start' : `ended while starting (${end})`;
    throw workerFailed(`a network worker ${what}`);
  }

  grant(quota: Quota): void {
    this.ipc.notify('grant', quota);
  }

  /** Leaves the clients that wait to its successors. */
  stopAccepting(): Promise<void> {
    this.#listeners = undefined;
    return this.syncListeners();
  }

  /** Lets the worker finish its requests and exit. False if it had to be killed instead. */
  async stop(limitMs: number): Promise<boolean> {
    const deadline = performance.now() + limitMs;
    try {
      this.#record(await this.ipc.call('drain', undefined, limitMs));
      const needsTime = await this.ipc.call('exit', undefined, EXIT_WAIT_MS).catch(() => false);
      await within(
        Math.max(EXIT_WAIT_MS, needsTime ? deadline - performance.now() : 0),
        this.exited,
      );
      return true;
    } catch {
      return false;
    } finally {
      await this.kill();
    }
  }

  async kill(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.exited;
  }

  async #syncListeners(): Promise<void> {
    const listeners = this.#listeners?.all ?? [];
    try {
      for (const { id, socket } of listeners) {
        if (this.#sentIds.has(id)) continue;
        await this.ipc.call('addListener', id, CALL_TIMEOUT_MS, socket.handle);
        this.#sentIds.add(id);
      }
      this.#sentIds = new Set(listeners.map(({ id }) => id));
      const uses = listeners.map(({ id, purpose }) => ({ id, purpose }));
      await this.ipc.call('useListeners', uses, CALL_TIMEOUT_MS);
      this.lacksListeners = false;
    } catch {
      this.lacksListeners = true;
    }
  }

  #record(report: WorkerReport<Status>): void {
    this.status = report.status;
    this.#onReport(report);
  }
}

function relay(output: Readable | null, sink: LineSink): Promise<void> {
  const lines = new LineRelay(sink);
  return new Promise((resolve) => {
    output?.on('data', (bytes: Buffer) => lines.push(bytes));
    output?.on('close', () => resolve(lines.end()));
  });
}
