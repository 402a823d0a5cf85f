import type { Clock } from '../services/clock.js';

export interface FakeClock extends Clock {
  /** Moves time on. Whatever falls due on the way runs, in order, before this resolves. */
  advance(ms: number): Promise<void>;
}

interface Sleeper {
  until: number;
  wake(): void;
}

/** @param settle resolves when what was just woken has done its work */
export function createFakeClock(start: number, settle: () => Promise<void>): FakeClock {
  let now = start;
  const sleepers = new Set<Sleeper>();
  const firstDueBy = (end: number): Sleeper | undefined =>
    [...sleepers].filter(({ until }) => until <= end).sort((a, b) => a.until - b.until)[0];

  return {
    now: () => now,
    sleep: (ms, signal) =>
      new Promise((resolve, reject) => {
        signal?.throwIfAborted();
        const onAbort = (): void => {
          sleepers.delete(sleeper);
          reject(signal?.reason);
        };
        const wake = (): void => {
          sleepers.delete(sleeper);
          signal?.removeEventListener('abort', onAbort);
          resolve();
        };
        const sleeper = { until: now + ms, wake };
        sleepers.add(sleeper);
        signal?.addEventListener('abort', onAbort, { once: true });
      }),
    async advance(ms) {
      const end = now + ms;
      await settle();
      for (let next = firstDueBy(end); next; next = firstDueBy(end)) {
        now = Math.max(now, next.until);
        next.wake();
        await settle();
      }
      now = end;
    },
  };
}
