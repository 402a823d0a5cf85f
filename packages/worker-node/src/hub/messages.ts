import type { KeyValues } from '../store/backend.js';

// What business threads and their node's hub say to each other, by way of the network workers.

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

/** After its timeout, how long a task has to return before its thread is replaced. */
export const TASK_GRACE_MS = 5000;

/** Published on the store. */
export interface Message {
  kind: 'message';
  channel: string;
  text: string;
}

/** Pushes to WebSockets, from one network worker to all others. */
export interface Pushes {
  kind: 'pushes';
  origin: string;
  /** In base64. */
  records: string;
}

/** The answer while Redis is away. No answer of the store's own is an object. */
export const STORE_UNAVAILABLE = { unavailable: true };

export function isUnavailable(answer: unknown): boolean {
  return typeof answer === 'object' && answer !== null;
}

export type Question =
  | { kind: 'store'; operation: keyof KeyValues; args: unknown[] }
  | Message
  | Pushes
  | { kind: 'in-use'; feature: 'sessions' | 'topics' }
  | { kind: 'add-task'; request: TaskRequest }
  | { kind: 'cancel-task'; id: string }
  | { kind: 'may-stop' };

export type AskHub = (question: Question) => Promise<unknown>;

/** For any one thread, which answers. */
export type Errand = { kind: 'run-task'; run: TaskRun } | { kind: 'list-periodic-tasks' };

/** For every thread. */
export type Notice =
  { kind: 'messages'; messages: Message[] } | { kind: 'signal-task'; id: string };

export type Order = Errand | Notice;

export function isErrand(order: Order): order is Errand {
  return order.kind === 'run-task' || order.kind === 'list-periodic-tasks';
}

/** How long a thread may take over an order. */
export function timeLimitOf(order: Order): number {
  return (order.kind === 'run-task' ? order.run.timeoutMs : 0) + TASK_GRACE_MS;
}
