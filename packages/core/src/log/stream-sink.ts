import type { Writable } from 'node:stream';
import { within } from '../time/within.js';
import { logLine } from './json-lines.js';
import type { LineSink } from './logger.js';

const MAX_QUEUED_BYTES = 64 * 1024 * 1024;
const FLUSH_LIMIT_MS = 2000;

/** Writes to a stream whose reader may stall or vanish, which must not stop a server. */
export class StreamSink implements LineSink {
  readonly #stream: Writable;
  #droppedLines = 0;

  constructor(stream: Writable) {
    this.#stream = stream;
    stream.on('error', () => {});
  }

  write(lines: string): void {
    if (this.#stream.writableLength > MAX_QUEUED_BYTES) {
      this.#droppedLines += lines.split('\n').length - 1;
      return;
    }
    if (this.#droppedLines > 0) this.#reportDropped();
    this.#stream.write(lines);
  }

  /** `process.exit` discards what a pipe has not taken yet. */
  async flush(): Promise<void> {
    await within(FLUSH_LIMIT_MS, new Promise((resolve) => this.#stream.write('', resolve)));
  }

  #reportDropped(): void {
    const msg = `dropped ${this.#droppedLines} log lines, as nothing was reading them`;
    this.#stream.write(logLine('warn', 'log', process.pid, msg));
    this.#droppedLines = 0;
  }
}
