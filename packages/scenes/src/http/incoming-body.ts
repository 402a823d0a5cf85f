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
  #error: Error | undefined;
  #arrival: Deferred<void> | undefined;

  constructor(sender: Pick<Party, 'resume'>) {
    this.#sender = sender;
  }

  /** False if the sender should hold back. */
  push(chunk: Buffer): boolean {
    this.#pieces.push(chunk);
    this.#queuedBytes += costOf(chunk);
    this.#arrival?.resolve();
    this.#isFlowing = this.#queuedBytes < HIGH_WATER_MARK;
    return this.#isFlowing;
  }

  end(): void {
    this.#hasEnded = true;
    this.#arrival?.resolve();
  }

  /** The rest will not come. A reader must not take what it has for the whole. */
  cutOff(error: () => Error): void {
    if (!this.#hasEnded) this.#error ??= error();
    this.#arrival?.resolve();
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
    this.#arrival = deferred();
    if (!this.#isFlowing) {
      this.#isFlowing = true;
      this.#sender.resume();
    }
    return this.#arrival.promise;
  }
}
