import type { Loggers, Logger as PinoLogger } from '@netscene/core/log/logger';
import type { Logger } from './logger.js';

export function appLogger(loggers: Loggers, name = 'app'): Logger {
  // pino's children inherit from their parent, and so have this too.
  function named(this: PinoLogger, other: string): Logger {
    const { name: _name, pid: _pid, ...fields } = this.bindings();
    return appLogger(loggers, other).child(fields);
  }
  return Object.assign(loggers.get(name), { named }) as unknown as Logger;
}
