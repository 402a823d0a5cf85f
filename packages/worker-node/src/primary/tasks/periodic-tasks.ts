import type { Logger } from '@netscene/core/log/logger';
import type { Clock } from '@netscene/core/time/clock';
import type { PeriodicTask } from '@netscene/protocols/host/tasks';
import type { TaskQueue } from './task-queue.js';

/** Resolves with true for the first to ask for `key`, on whichever node. */
type Claim = (key: string, ttlMs: number) => Promise<boolean>;

/** Longer than the clocks of a cluster may differ. */
const CLAIM_TTL_MS = 120_000;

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
  readonly #claim: Claim;
  #schedules = new Map<string, Schedule>();

  constructor(queue: TaskQueue, clock: Clock, log: Logger, claim: Claim) {
    this.#claim = claim;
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
      const isSame = known?.task.everyMs === task.everyMs && known.task.per === task.per;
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

  /** Resolves at the next turn, with whether it falls to this node. */
  async #nextTurn({ task: { site, name, everyMs, per }, end }: Schedule): Promise<boolean> {
    if (per === 'node') return this.#clock.sleep(everyMs, end.signal).then(() => true);
    // Turns are counted from 1970, so that all nodes contend for the same one.
    const turn = Math.floor(this.#clock.now() / everyMs) + 1;
    await this.#clock.sleep(turn * everyMs - this.#clock.now(), end.signal);
    return this.#claim(`task:${site}:${name}:${everyMs}:${turn}`, CLAIM_TTL_MS);
  }

  async #repeat(schedule: Schedule): Promise<never> {
    for (;;) {
      const isOurs = await this.#nextTurn(schedule);
      // A run that outlasts the period takes the next one's place.
      if (!isOurs || (schedule.lastRun !== undefined && this.#queue.has(schedule.lastRun)))
        continue;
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
