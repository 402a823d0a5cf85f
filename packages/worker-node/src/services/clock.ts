import { setTimeout as sleep } from 'node:timers/promises';
import { builtInService, type Service } from './service.js';

export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Rejects if `signal` fires first. */
  sleep(ms: number, signal?: AbortSignal): Promise<void>;
}

/** Time, in a form that a test can move. */
export const Clock: Service<Clock> = builtInService('Clock');

export const systemClock: Clock = {
  now: Date.now,
  sleep: (ms, signal) => sleep(ms, undefined, { signal }),
};
