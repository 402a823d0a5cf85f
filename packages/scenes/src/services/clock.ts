import type { Clock as TimeSource } from '@netscene/core/time/clock';
import { builtInService, type Service } from '../scene/service.js';

export type Clock = TimeSource;

/** Time, in a form that a test can move. */
export const Clock: Service<Clock> = builtInService('Clock');
