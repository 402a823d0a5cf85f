import type { LineSink } from '../../log/logger.js';

/** Control characters as JSON writes them, but for tab and line feed, and the raw C1 range. */
const CONTROL = /\\\\|\\u00[01][0-9a-f]|\\[rbf]|[\x7f-\x9f]/g;

/** Renders JSON lines for a person. Other lines, such as an app's own JSON, pass unchanged. */
export async function terminalSink(sink: LineSink): Promise<LineSink> {
  const { prettyFactory } = await import('pino-pretty');
  const render = prettyFactory({ singleLine: true, translateTime: 'SYS:HH:MM:ss.l' });
  // Logged text may be a client's, and must not drive the terminal.
  const defuse = (line: string): string =>
    line.replace(CONTROL, (match) => (match === '\\\\' ? match : '\uFFFD'));
  const renderOrPass = (line: string): string => {
    try {
      return render(line);
    } catch {
      // An app's own JSON may look like ours, with anything in its fields.
      return `${line}\n`;
    }
  };
  return {
    write(lines) {
      for (const line of lines.slice(0, -1).split('\n')) {
        sink.write(line.startsWith('{"level":') ? renderOrPass(defuse(line)) : `${line}\n`);
      }
    },
  };
}
