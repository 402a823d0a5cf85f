import { type Deferred, deferred } from '@netscene/core/time/deferred';
import { costOf } from '@netscene/protocols/bytes';
import type { Party } from '@netscene/protocols/exchange/exchange';

const HIGH_WATER_MARK = 128 * 1024;

/** A request body that is still arriving. The client is asked for more only as it is read. */
export class IncomingBody implements AsyncIterable<Buffer> {
  readonly #sender: Pick<Party, 'resume'>;
  #pieces: Buffer[] = [];
  #queuedBytes = 0;
  #isFlowing = false;
  #hasEnded = false;
  #isTaken = false;
  #firstByte: number | undefined;
  #error: Error | undefined;
  #arrival: Deferred<void> | undefined;

  constructor(sender: Pick<Party, 'resume'>) {
    this.#sender = sender;
  }

  get isCutOff(): boolean {
    return this.#error !== undefined;
  }

  /** False if the sender should hold back. */
  push(chunk: Buffer): boolean {
    this.#pieces.push(chunk);
    this.#firstByte ??= chunk[0];
    this.#queuedBytes += costOf(chunk);
    this.#wakeReaders();
    this.#isFlowing = this.#queuedBytes < HIGH_WATER_MARK;
    return this.#isFlowing;
  }

  end(): void {
    this.#hasEnded = true;
    this.#wakeReaders();
  }

  /** The rest will not come. A reader must not take what it has for the whole. */
  cutOff(error: () => Error): void {
    if (!this.#hasEnded) this.#error ??= error();
    this.#wakeReaders();
  }

  /** Leaves the body to be read. Undefined if it is empty. */
  async firstByte(): Promise<number | undefined> {
    while (this.#firstByte === undefined && !this.#hasEnded) {
      if (this.#error) throw this.#error;
      await this.#more();
    }
    return this.#firstByte;
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Buffer> {
    if (this.#isTaken) throw new Error('the request body has already been read as a stream');
    this.#isTaken = true;
    while (this.#pieces.length > 0 || !this.#hasEnded) {
      if (this.#error) throw this.#error;
      if (this.#pieces.length > 0) yield this.#takeQueued();
      else await this.#more();
    }
  }

  #takeQueued(): Buffer {
    const pieces = this.#pieces;
    this.#pieces = [];
    this.#queuedBytes = 0;
    return pieces.length === 1 ? (pieces[0] as Buffer) : Buffer.concat(pieces);
  }

  #more(): Promise<void> {
    this.#arrival ??= deferred();
    const { promise } = this.#arrival;
    if (!this.#isFlowing) {
      this.#isFlowing = true;
      this.#sender.resume();
    }
    return promise;
  }

  #wakeReaders(): void {
    this.#arrival?.resolve();
    this.#arrival = undefined;
  }
}
