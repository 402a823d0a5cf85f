import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@netscene/core/errors';
import type { Logger } from '@netscene/core/log/logger';
import type { Clock } from '@netscene/core/time/clock';
import type { TaskOutcome, TaskRequest, TaskRun } from '@netscene/protocols/host/tasks';

const MAX_PAYLOAD_BYTES = 64 * 1024 * 1024;
/** No thread takes a run during a start or a crash, nor a new task in the middle of a reload. */
const PLACEMENT_RETRY_MS = 100;
const PLACEMENT_TRIES = 600;

export interface TaskLimits {
  max_tasks: number;
  max_running_tasks: number;
}

interface TaskExecutor {
  /** Rejects if the thread is lost, and so it is unknown how far the run got. */
  perform(run: TaskRun): Promise<TaskOutcome>;
  signal(id: string): void;
}

interface Entry {
  run: TaskRun;
  /** Its tag, made distinct from those of other sites. */
  line: string | undefined;
  state: 'delayed' | 'due' | 'running';
  cancellation: AbortController;
}

/** The one queue of a node's tasks. It lives in the primary, so it outlasts threads and reloads. */
export class TaskQueue {
  limits: TaskLimits;
  readonly outcomes = { done: 0, failed: 0, cancelled: 0 };
  readonly #executor: TaskExecutor;
  readonly #clock: Clock;
  readonly #log: Logger;
  readonly #entries = new Map<string, Entry>();
  /** The due runs of each tag, in order. Only the first is ready or running. */
  readonly #lines = new Map<string, Set<Entry>>();
  readonly #ready = new Set<Entry>();
  #running = 0;
  #payloadBytes = 0;

  constructor(executor: TaskExecutor, limits: TaskLimits, clock: Clock, log: Logger) {
    this.#executor = executor;
    this.limits = limits;
    this.#clock = clock;
    this.#log = log;
  }

  get size(): number {
    return this.#entries.size;
  }

  /** Above 0 for as long as any run is due. */
  get running(): number {
    return this.#running;
  }

  has(id: string): boolean {
    return this.#entries.has(id);
  }

  /** Returns the run's id, or undefined if the queue is full. */
  add({ delayMs, tag, ...task }: TaskRequest): string | undefined {
    const isFull =
      this.size >= this.limits.max_tasks ||
      this.#payloadBytes + task.args.length > MAX_PAYLOAD_BYTES;
    if (isFull) return undefined;
    const id = randomUUID();
    const line = tag === undefined ? undefined : `${task.site}\0${tag}`;
    const entry: Entry = {
      run: { ...task, id },
      line,
      state: 'delayed',
      cancellation: new AbortController(),
    };
    this.#entries.set(id, entry);
    this.#payloadBytes += task.args.length;
    if (delayMs <= 0) this.#onDue(entry);
    else
      this.#clock.sleep(delayMs, entry.cancellation.signal).then(
        () => this.#onDue(entry),
        () => {},
      );
    return id;
  }

  cancel(id: string): boolean {
    const entry = this.#entries.get(id);
    entry?.cancellation.abort();
    if (entry?.state === 'running') this.#executor.signal(id);
    else if (entry) this.#finish(entry, 'cancelled');
    return entry !== undefined;
  }

  /** Drops whatever is left, and says so. */
  close(): void {
    const left = [...this.#entries.values()];
    this.#ready.clear();
    this.#lines.clear();
    for (const { run } of left) this.cancel(run.id);
    const tasks = [...new Set(left.map(({ run }) => run.name))];
    if (left.length > 0)
      this.#log.warn({ count: left.length, tasks }, 'tasks were dropped at the stop');
  }

  #onDue(entry: Entry): void {
    if (!this.has(entry.run.id)) return;
    entry.state = 'due';
    const line = entry.line === undefined ? undefined : (this.#lines.get(entry.line) ?? new Set());
    if (entry.line !== undefined && line) this.#lines.set(entry.line, line.add(entry));
    if (!line || line.size === 1) this.#ready.add(entry);
    this.#startReady();
  }

  #startReady(): void {
    for (const entry of this.#ready) {
      if (this.#running >= this.limits.max_running_tasks) return;
      this.#ready.delete(entry);
      this.#running++;
      entry.state = 'running';
      void this.#perform(entry).then((outcome) => {
        this.#running--;
        this.#finish(entry, outcome);
      });
    }
  }

  async #perform({ run, cancellation }: Entry): Promise<keyof TaskQueue['outcomes']> {
    try {
      for (let tries = 0; tries < PLACEMENT_TRIES; tries++) {
        if (cancellation.signal.aborted) return 'cancelled';
        const outcome = await this.#executor.perform(run);
        if (outcome !== 'not_started') return outcome;
        await sleep(PLACEMENT_RETRY_MS);
      }
      throw new Error('no thread has this task');
    } catch (error) {
      this.#log.error({ task: run.name, cause: messageOf(error) }, 'a task was lost');
      return 'failed';
    }
  }

  #finish(entry: Entry, outcome: keyof TaskQueue['outcomes']): void {
    this.outcomes[outcome]++;
    this.#entries.delete(entry.run.id);
    this.#ready.delete(entry);
    this.#payloadBytes -= entry.run.args.length;
    if (entry.line !== undefined) this.#leaveLine(entry, entry.line);
    this.#startReady();
  }

  #leaveLine(entry: Entry, name: string): void {
    const line = this.#lines.get(name);
    if (!line?.delete(entry)) return;
    const [first] = line;
    if (!first) this.#lines.delete(name);
    else if (first.state === 'due') this.#ready.add(first);
  }
}
