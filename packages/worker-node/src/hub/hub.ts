import { counter, gauge, labelled, type Snapshot } from '@netscene/core/metrics/snapshot';
import type { Clock } from '../services/clock.js';
import type { Logger } from '../services/logger.js';
import { MemoryKeyValues } from '../store/memory-key-values.js';
import { PeriodicTasks } from '../tasks/periodic-tasks.js';
import { type TaskLimits, TaskQueue } from '../tasks/task-queue.js';
import type { Errand, Notice, PeriodicTask, Question, TaskOutcome } from './messages.js';

export interface HubSettings extends TaskLimits {
  max_store_size: number;
}

/** The way from the hub to the threads. */
export interface Threads {
  /** Resolves with 'not_started' if there is none to take it. */
  any(errand: Errand): Promise<unknown>;
  all(notice: Notice): Promise<void>;
}

/** What all the threads of a node share: the embedded store, and the tasks. */
export class Hub {
  readonly #threads: Threads;
  readonly #keyValues: MemoryKeyValues;
  readonly #tasks: TaskQueue;
  readonly #periodic: PeriodicTasks;
  #isStopping = false;

  constructor(threads: Threads, settings: HubSettings, clock: Clock, log: Logger) {
    this.#threads = threads;
    this.#keyValues = new MemoryKeyValues(settings.max_store_size, clock);
    this.#tasks = new TaskQueue(
      {
        perform: (run) => threads.any({ kind: 'run-task', run }) as Promise<TaskOutcome>,
        signal: (id) => void threads.all({ kind: 'signal-task', id }),
      },
      settings,
      clock,
      log,
    );
    this.#periodic = new PeriodicTasks(this.#tasks, clock, log);
  }

  get runningTasks(): number {
    return this.#tasks.running;
  }

  /** Called when the threads run new code. */
  async apply(settings: HubSettings): Promise<void> {
    this.#tasks.limits = settings;
    this.#keyValues.resize(settings.max_store_size);
    // Should the thread die just now, the schedules stay as they are.
    const tasks = await this.#threads.any({ kind: 'list-periodic-tasks' }).catch(() => {});
    if (Array.isArray(tasks) && !this.#isStopping)
      this.#periodic.replaceWith(tasks as PeriodicTask[]);
  }

  async answer(question: Question): Promise<unknown> {
    switch (question.kind) {
      case 'store':
        return Reflect.apply(this.#keyValues[question.operation], this.#keyValues, question.args);
      case 'publish':
        return this.#threads.all({ ...question, kind: 'message' });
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
  }

  metrics(): Snapshot {
    const outcomes = labelled('outcome', Object.entries(this.#tasks.outcomes));
    return [
      gauge('netscene_node_tasks', 'Tasks that are delayed, waiting or running.', this.#tasks.size),
      counter('netscene_node_tasks_finished_total', 'Finished tasks.', outcomes),
      counter(
        'netscene_node_store_evictions_total',
        'Keys dropped for want of room.',
        this.#keyValues.evictions,
      ),
    ];
  }
}
