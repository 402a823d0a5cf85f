import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 10;

/**
 * Resolves with true when `isDone` says so, or with false at `deadline`, a reading of `performance.now()`.
 * A network worker that drains needs none: its primary has one, and ends it then.
 */
export async function until(
  isDone: () => unknown,
  deadline = Infinity,
  pollMs = POLL_MS,
): Promise<boolean> {
  while (!(await isDone())) {
    if (performance.now() >= deadline) return false;
    await sleep(pollMs);
  }
  return true;
}
