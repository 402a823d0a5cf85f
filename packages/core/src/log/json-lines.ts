import type { LineSink } from './logger.js';

/** Where a line begins that none of our loggers wrote. */
const FOREIGN_LINE = /(?:^|\n)(?!\{"level":"\w+","time":"|$)/;

export function isJsonObject(text: string): boolean {
  try {
    return text.startsWith('{') && Boolean(JSON.parse(text));
  } catch {
    return false;
  }
}

/** A line as a logger would write it. */
export function logLine(level: string, name: string, pid: number | undefined, msg: string): string {
  return `${JSON.stringify({ level, time: new Date().toISOString(), pid, name, msg })}\n`;
}

/** Keeps a stream JSON, whatever the app in process `pid` or its children write to it. */
export function asJsonLines(sink: LineSink, pid: number | undefined): LineSink {
  const toJson = (line: string): string =>
    isJsonObject(line) ? line : logLine('info', 'app', pid, line.slice(0, -1));
  return {
    write: (lines) =>
      sink.write(
        FOREIGN_LINE.test(lines)
          ? lines
              .split(/(?<=\n)/)
              .map(toJson)
              .join('')
          : lines,
      ),
  };
}
