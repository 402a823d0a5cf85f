import { type Logger, pino } from 'pino';

export type { Logger };

/** Takes whole lines, each with its line feed. */
export interface LineSink {
  write(lines: string): void;
}

export function createLogger(name: string, level: string, sink: LineSink): Logger {
  return pino(
    {
      name,
      level,
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    sink,
  );
}
