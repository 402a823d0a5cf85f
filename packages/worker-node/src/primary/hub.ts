import type { Logger } from '@netscene/core/log/logger';
import { counter, gauge, labelled, type Snapshot } from '@netscene/core/metrics/snapshot';
import type { Clock } from '@netscene/core/time/clock';
import type { PeriodicTask, TaskOutcome } from '@netscene/protocols/host/tasks';
import type { Broadcast, Pushes, Question, ThreadCall } from '../between/messages.js';
import { SharedState, type StoreSettings } from './store/shared-state.js';
import { PeriodicTasks } from './tasks/periodic-tasks.js';
import { type TaskLimits, TaskQueue } from './tasks/task-queue.js';

interface HubSettings extends TaskLimits, StoreSettings {
  reverse_proxy: readonly unknown[];
  trusted_proxies: readonly unknown[];
}

/** The way from the hub to the threads. */
export interface Threads {
  /** Resolves with 'not_started' if there is none to take it. */
  any(call: ThreadCall): Promise<unknown>;
  all(news: Broadcast | Pushes): Promise<void>;
}

/** What all the threads of a node share: the store, broadcasts, and the tasks. */
export class Hub {
  readonly #threads: Threads;
  readonly #log: Logger;
  readonly #shared: SharedState;
  readonly #tasks: TaskQueue;
  readonly #periodic: PeriodicTasks;
  #settings: HubSettings;
  #hasWarned = false;
  #isStopping = false;

  constructor(threads: Threads, settings: HubSettings, clock: Clock, log: Logger) {
    this.#threads = threads;
    this.#log = log;
    this.#settings = settings;
    this.#shared = new SharedState(settings, clock, log, (news) => threads.all(news));
    this.#tasks = new TaskQueue(
      {
        perform: (run) => threads.any({ kind: 'run-task', run }) as Promise<TaskOutcome>,
        signal: (id) => void threads.all({ kind: 'signal-task', id }),
      },
      settings,
      clock,
      log,
    );
    this.#periodic = new PeriodicTasks(
      this.#tasks,
      clock,
      log,
      async (key, ttlMs) =>
        (await this.#shared.operate('set', [key, '1', ttlMs, 'absent'])) === true,
    );
  }

  get runningTasks(): number {
    return this.#tasks.running;
  }

  /** Called when the threads run new code. */
  async apply(settings: HubSettings): Promise<void> {
    this.#tasks.limits = settings;
    this.#settings = settings;
    this.#shared.apply(settings);
    // Should the thread die just now, the schedules stay as they are.
    const tasks = await this.#threads.any({ kind: 'list-periodic-tasks' }).catch(() => {});
    if (Array.isArray(tasks) && !this.#isStopping)
      this.#periodic.replaceWith(tasks as PeriodicTask[]);
  }

  async answer(question: Question): Promise<unknown> {
    switch (question.kind) {
      case 'store':
        return this.#shared.operate(question.operation, question.args);
      case 'message':
        return this.#shared.publish(question);
      case 'pushes':
        return this.#shared.push(question);
      case 'in-use':
        return this.#warnIfUnshared(question.feature);
      case 'add-task':
        return this.#tasks.add(question.request);
      case 'cancel-task':
        return this.#tasks.cancel(question.id);
      case 'may-stop':
        // A worker that is merely being replaced leaves the queue to its successor.
        return !this.#isStopping || this.runningTasks === 0;
    }
  }

  /** From here on, stopping workers stay until the tasks that are due have run. */
  beginStop(): void {
    this.#isStopping = true;
    this.#periodic.replaceWith([]);
  }

  close(): void {
    this.beginStop();
    this.#tasks.close();
    this.#shared.close();
  }

  metrics(): Snapshot {
    const outcomes = labelled('outcome', Object.entries(this.#tasks.outcomes));
    return [
      gauge('netscene_node_tasks', 'Tasks that are delayed, waiting or running.', this.#tasks.size),
      counter('netscene_node_tasks_finished_total', 'Finished tasks.', outcomes),
      ...this.#shared.metrics(),
    ];
  }

  #warnIfUnshared(feature: string): void {
    const { store, reverse_proxy, trusted_proxies } = this.#settings;
    if (
      this.#hasWarned ||
      store !== undefined ||
      reverse_proxy.length + trusted_proxies.length === 0
    )
      return;
    this.#hasWarned = true;
    this.#log.warn(
      `this node is behind a proxy and uses ${feature}, which other nodes cannot see in the embedded store. ` +
        'Either set "store: redis://…" on every node, or keep each client on one node with the ' +
        'proxy\'s "load_balance_rule: ip_hash", which is enough for sessions but not for topics.',
    );
  }
}
