import { StringDecoder } from 'node:string_decoder';
import type { LineSink } from './logger.js';

const MAX_LINE_LENGTH = 8 * 1024 * 1024;

/** Passes one writer's output on in whole lines, so that several can share a sink untorn. */
export class LineRelay {
  readonly #decoder = new StringDecoder();
  readonly #sink: LineSink;
  #unfinished = '';

  constructor(sink: LineSink) {
    this.#sink = sink;
  }

  push(bytes: Buffer): void {
    const text = this.#decoder.write(bytes);
    const cut = text.lastIndexOf('\n') + 1;
    if (cut > 0) {
      this.#sink.write(this.#unfinished + text.slice(0, cut));
      this.#unfinished = '';
    }
    this.#unfinished += text.slice(cut);
    if (this.#unfinished.length > MAX_LINE_LENGTH) this.end();
  }

  end(): void {
    if (this.#unfinished !== '') this.#sink.write(`${this.#unfinished}\n`);
    this.#unfinished = '';
  }
}
