import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 10;

/**
 * Resolves when `isDone` says so, or at `deadline`, a reading of `performance.now()`.
 * A network worker that drains needs none: its primary has one, and ends it then.
 */
export async function until(isDone: () => unknown, deadline = Infinity): Promise<void> {
  while (!(await isDone()) && performance.now() < deadline) await sleep(POLL_MS);
}
