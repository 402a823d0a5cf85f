import { badApp } from '@netscene/core/errors';
import type { Logger as ServerLogger } from '@netscene/core/log/logger';
import type { PeriodicTask, TaskOutcome, TaskRun } from '@netscene/protocols/host/tasks';
import type { Host, TaskBackend } from '../host.js';
import { HttpError } from '../scene/http-error.js';
import type { Services } from '../scene/service.js';
import type { Clock } from '../services/clock.js';
import { Logger } from '../services/logger.js';
import { Monitor } from '../services/monitor.js';
import { checkedKey, toJson } from '../store/json-store.js';
import { MAX_DELAY_MS, type RunOptions, type Task, type Tasks } from './task.js';

/** The tasks of one site in one host: it queues runs there, and does those that it is given. */
export class SiteTasks implements Tasks {
  readonly #site: string;
  readonly #backend: TaskBackend;
  readonly #log: ServerLogger;
  readonly #clock: Clock;
  readonly #byName = new Map<string, Task>();
  readonly #running = new Map<string, AbortController>();

  constructor(site: string, { tasks, loggers, clock }: Host) {
    this.#log = loggers.get('node');
    this.#clock = clock;
    this.#site = site;
    this.#backend = tasks;
  }

  get periodic(): PeriodicTask[] {
    return [...this.#byName.values()].flatMap(({ name, everyMs, per, timeoutMs }) =>
      everyMs === undefined ? [] : { site: this.#site, name, everyMs, per, timeoutMs },
    );
  }

  add(task: Task): void {
    if (this.#byName.has(task.name)) {
      throw badApp(`two tasks have the name ${task.name}`);
    }
    this.#byName.set(task.name, task);
  }

  run<Payload>(task: Task<Payload>, payload: Payload, options: RunOptions = {}): Promise<string> {
    const queued = this.#queue(task, payload, options);
    // Many callers do not wait for it, and a full queue must not cost them their thread.
    queued.catch((err) => this.#log.warn({ err, task: task.name }, 'a task was not queued'));
    return queued;
  }

  async #queue<Payload>(
    task: Task<Payload>,
    payload: Payload,
    { delayMs = 0, tag }: RunOptions,
  ): Promise<string> {
    const { name, timeoutMs } = task;
    if (!this.#byName.has(name)) throw new Error(`the task ${name} was not passed to app.register`);
    if (!(delayMs <= MAX_DELAY_MS)) throw new RangeError(`delayMs may be 24 days, not ${delayMs}`);
    // In an array, so that undefined stays undefined.
    const args = toJson(payload === undefined ? [] : [payload], "a task's payload");
    const request = {
      site: this.#site,
      name,
      timeoutMs,
      args,
      delayMs,
      tag: tag === undefined ? tag : checkedKey(tag),
    };
    const id = await this.#backend.add(request);
    if (id === undefined) throw new HttpError(503, 'Too many tasks are waiting.');
    return id;
  }

  cancel(id: string): Promise<boolean> {
    return this.#backend.cancel(id);
  }

  /** Resolves only when the work has returned, since its tag must stay taken until then. */
  perform(run: TaskRun, services: Services): Promise<TaskOutcome> {
    return services.service(Monitor).isolate(() => this.#perform(run, services));
  }

  async #perform({ id, name, args, timeoutMs }: TaskRun, services: Services): Promise<TaskOutcome> {
    const task = this.#byName.get(name);
    if (!task) return 'not_started';
    const controller = new AbortController();
    const { signal } = controller;
    const timer = new AbortController();
    const timeOut = (): void =>
      controller.abort(new DOMException('The task timed out.', 'TimeoutError'));
    this.#clock.sleep(timeoutMs, timer.signal).then(timeOut, () => {});
    this.#running.set(id, controller);
    try {
      await task.work(JSON.parse(args)[0] as never, {
        signal,
        service: (service) => services.service(service),
      });
      if (signal.reason?.name === 'TimeoutError')
        services.service(Logger).warn({ task: name }, 'a task overran its timeout');
      return 'done';
    } catch (err) {
      if (signal.reason?.name === 'AbortError') return 'cancelled';
      services.service(Monitor).report(err);
      services
        .service(Logger)
        .error({ err, task: name, timedOut: signal.aborted }, 'a task failed');
      return 'failed';
    } finally {
      timer.abort();
      this.#running.delete(id);
    }
  }

  signal(id: string): void {
    this.#running.get(id)?.abort();
  }

  signalAll(): void {
    for (const controller of this.#running.values()) controller.abort();
  }
}
