import type { PeriodicTask } from '../hub/messages.js';
import type { Clock } from '../services/clock.js';
import type { Logger } from '../services/logger.js';
import type { TaskQueue } from './task-queue.js';

interface Schedule {
  task: PeriodicTask;
  end: AbortController;
  lastRun: string | undefined;
}

/** One timer per periodic task for the whole node. A reload that keeps a period keeps its phase. */
export class PeriodicTasks {
  readonly #queue: TaskQueue;
  readonly #clock: Clock;
  readonly #log: Logger;
  #schedules = new Map<string, Schedule>();

  constructor(queue: TaskQueue, clock: Clock, log: Logger) {
    this.#queue = queue;
    this.#clock = clock;
    this.#log = log;
  }

  replaceWith(tasks: readonly PeriodicTask[]): void {
    const old = this.#schedules;
    this.#schedules = new Map();
    for (const task of tasks) {
      const key = `${task.site}\0${task.name}`;
      const known = old.get(key);
      const isSame = known?.task.everyMs === task.everyMs;
      if (isSame) old.delete(key);
      this.#schedules.set(
        key,
        isSame ? Object.assign(known, { task }) : this.#start(task, known?.lastRun),
      );
    }
    for (const { end } of old.values()) end.abort();
  }

  #start(task: PeriodicTask, lastRun: string | undefined): Schedule {
    const schedule = { task, lastRun, end: new AbortController() };
    // The only way out is the abort.
    this.#repeat(schedule).catch(() => {});
    return schedule;
  }

  async #repeat(schedule: Schedule): Promise<never> {
    for (;;) {
      await this.#clock.sleep(schedule.task.everyMs, schedule.end.signal);
      // A run that outlasts the period takes the next one's place.
      if (schedule.lastRun !== undefined && this.#queue.has(schedule.lastRun)) continue;
      const { site, name, timeoutMs } = schedule.task;
      schedule.lastRun = this.#queue.add({
        site,
        name,
        timeoutMs,
        args: '[]',
        delayMs: 0,
        tag: undefined,
      });
      if (!schedule.lastRun)
        this.#log.warn({ task: name }, 'a periodic task was skipped: the queue is full');
    }
  }
}
