import { createWriteStream, openSync, type WriteStream } from 'node:fs';
import { badConfig, messageOf } from '../../errors.js';
import type { LineSink } from '../../log/logger.js';
import { StreamSink } from '../../log/stream-sink.js';

const RETRY_MS = 1000;

/** Appends to a file. While that fails, on a full disk say, lines are dropped and nothing else stops. */
export class FileSink implements LineSink {
  readonly #path: string;
  readonly #complaints: LineSink;
  #stream!: WriteStream;
  #sink!: StreamSink;
  #failedAt: number | undefined;
  #lastComplaint = '';

  constructor(path: string, complaints: LineSink) {
    this.#path = path;
    this.#complaints = complaints;
    try {
      this.#open();
    } catch (error) {
      throw badConfig(
        `cannot open the log file: ${messageOf(error)}. Create its folder, or change log.sinks.`,
      );
    }
  }

  write(lines: string): void {
    if (this.#failedAt !== undefined && performance.now() - this.#failedAt > RETRY_MS)
      this.reopen();
    if (this.#failedAt === undefined) this.#sink.write(lines);
  }

  /** For logrotate, which has moved the file away. */
  reopen(): void {
    try {
      const old = this.#stream;
      this.#open();
      old.end();
    } catch (error) {
      this.#onFailure(error);
    }
  }

  async close(): Promise<void> {
    await this.#sink.flush();
    this.#stream.end();
  }

  #open(): void {
    this.#stream = createWriteStream('', { fd: openSync(this.#path, 'a', 0o640) });
    this.#stream.on('error', (error) => this.#onFailure(error));
    this.#sink = new StreamSink(this.#stream);
    this.#failedAt = undefined;
  }

  #onFailure(error: unknown): void {
    this.#failedAt = performance.now();
    const complaint = `cannot write to ${this.#path}, so log lines are dropped: ${messageOf(error)}\n`;
    if (complaint !== this.#lastComplaint) this.#complaints.write(complaint);
    this.#lastComplaint = complaint;
  }
}
