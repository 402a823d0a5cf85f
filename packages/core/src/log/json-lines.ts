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
  const toEntry = (text: string): string => logLine('info', 'app', pid, text);
  const toJson = (line: string): string => {
    if (isJsonObject(line)) return line;
    // Text with no line end is followed at once by a logger's next entry.
    const at = line.indexOf('{"level":"');
    const hasEntry = at > 0 && isJsonObject(line.slice(at));
    return hasEntry ? toEntry(line.slice(0, at)) + line.slice(at) : toEntry(line.slice(0, -1));
  };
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
