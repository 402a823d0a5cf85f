// What scenes and the task queue of their host say to each other.

interface TaskRef {
  /** The place of the site that the task belongs to. */
  site: string;
  name: string;
  timeoutMs: number;
}

export interface TaskRequest extends TaskRef {
  /** A JSON array: the payload, if there is one. */
  args: string;
  delayMs: number;
  tag: string | undefined;
}

export interface TaskRun extends TaskRef {
  id: string;
  args: string;
}

export interface PeriodicTask extends TaskRef {
  everyMs: number;
  per: 'node' | 'cluster';
}

export type TaskOutcome = 'done' | 'failed' | 'cancelled' | 'not_started';
