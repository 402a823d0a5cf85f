import { badApp } from '@netscene/core/errors';
import { builtInService, type Service, type Services } from '../scene/service.js';

/** Timers reach no further than 2^31 ms. */
export const MAX_DELAY_MS = 24 * 24 * 3_600_000;
const DEFAULT_TIMEOUT_MS = 600_000;

export interface TaskContext extends Services {
  /** Fires when the task is cancelled, passes `timeoutMs`, or its thread must stop. */
  readonly signal: AbortSignal;
}

interface TaskOptions {
  /** Runs it this often, with no payload, once for the whole node. */
  everyMs?: number;
  /** With 'cluster', one of the nodes that share a Redis store takes each turn. */
  per?: 'node' | 'cluster';
  /** Ten minutes by default. */
  timeoutMs?: number;
}

export interface Task<Payload = never> {
  readonly name: string;
  readonly everyMs: number | undefined;
  readonly per: 'node' | 'cluster';
  readonly timeoutMs: number;
  readonly work: (payload: Payload, context: TaskContext) => unknown;
}

export interface RunOptions {
  delayMs?: number;
  /** Runs with the same tag go in order and never overlap, across the whole node. */
  tag?: string;
}

export interface Tasks {
  /** Queues a run on any thread of this node, and resolves with its id. The payload is JSON. */
  run<Payload>(
    task: Task<Payload>,
    payload: NoInfer<Payload>,
    options?: RunOptions,
  ): Promise<string>;
  /** Drops a run that waits, or fires the signal of one that has begun. False if it is over. */
  cancel(id: string): Promise<boolean>;
}

export const Tasks: Service<Tasks> = builtInService('Tasks');

/** Declares work to be done outside a request. Pass it to `app.register`. */
export function defineTask<Payload = undefined>(
  name: string,
  work: Task<Payload>['work'],
  options: TaskOptions = {},
): Task<Payload> {
  const { everyMs, per = 'node', timeoutMs = DEFAULT_TIMEOUT_MS } = options;
  for (const [key, value] of Object.entries({ everyMs, timeoutMs })) {
    if (value === undefined || (value >= 1 && value <= MAX_DELAY_MS)) continue;
    throw badApp(`the task ${name} needs ${key} from 1 ms to 24 days`);
  }
  return { name, work, everyMs, per, timeoutMs };
}
