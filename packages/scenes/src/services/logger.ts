import { builtInService, type Service } from '../scene/service.js';

interface LogMethod {
  (message: string): void;
  /** Put a client's text in `fields`, and an error under `err`. */
  (fields: object, message?: string): void;
}

export interface Logger
  extends Record<'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal', LogMethod> {
  child(fields: Record<string, unknown>): Logger;
  /** With the same fields, and the level and sinks that `log.loggers` gives that name. */
  named(name: string): Logger;
}

/** The logger named `app`. From `req`, its lines carry the request's id. */
export const Logger: Service<Logger> = builtInService('Logger');
