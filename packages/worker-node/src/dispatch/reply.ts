import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Deferred, deferred } from '@netscene/core/time/deferred';
import { type Caller, NO_BYTES } from '@netscene/protocols/exchange/exchange';
import { WINDOW_SIZE } from '@netscene/protocols/exchange/frames';
import type { Fields } from '@netscene/protocols/http1/fields';
import { hasNoBody } from '@netscene/protocols/http1/response-head';
import type { ResponseDraft } from '../scenes/scene-response.js';
import { BYTES_TYPE, encodeBody, isStream, TEXT_TYPE, toBytes } from './body-encoding.js';

const PIECE_SIZE = 64 * 1024;
/** A stream that never has to wait gives the rest of its thread a turn this often. */
const SLICE_MS = 2;

/** Sends what a scene returned, as fast as the client takes it. */
export class Reply {
  hasBegun = false;
  isOver = false;
  readonly #caller: Caller;
  readonly #draft: ResponseDraft;
  readonly #method: string;
  #room: Deferred<void> | undefined;
  #closeSource: (() => void) | undefined;

  constructor(caller: Caller, draft: ResponseDraft, method: string) {
    this.#caller = caller;
    this.#draft = draft;
    this.#method = method;
  }

  /** Returns a promise only for a body that takes more than one piece. */
  send(body: unknown): Promise<void> | undefined {
    if (isStream(body)) return this.#stream(body);
    if (this.isOver) return undefined;
    const { bytes, typeField } = encodeBody(body);
    // A scene that answers HEAD by itself may declare a length and return nothing.
    const declared =
      body === undefined && this.#isBodiless ? this.#draft.declaredLength : bytes.length;
    const isWhole = bytes.length <= WINDOW_SIZE;
    this.#respond(typeField, declared, isWhole ? bytes : undefined);
    return this.isOver ? undefined : this.#write(bytes).then(() => this.#end());
  }

  resume(): void {
    this.#room?.resolve();
  }

  /** The caller no longer listens. */
  cancel(): void {
    this.isOver = true;
    this.#room?.resolve();
    this.#closeSource?.();
  }

  /** Ends a response that cannot be completed, so that it does not look complete. */
  breakOff(): void {
    if (!this.isOver) this.#caller.abort('crashed');
    this.isOver = true;
  }

  get #isBodiless(): boolean {
    return hasNoBody(this.#method, this.#draft.statusCode);
  }

  #respond(typeField: Fields, length: number, whole: Buffer | undefined): void {
    const status = this.#draft.statusCode;
    const fields = this.#draft.seal(status === 204 || status === 304 ? '' : typeField);
    const body = this.#isBodiless ? NO_BYTES : whole;
    this.hasBegun = true;
    this.isOver = body !== undefined;
    this.#caller.respond({ status, reason: '', fields, length, body });
  }

  async #stream(source: AsyncIterable<unknown>): Promise<void> {
    const iterator = source[Symbol.asyncIterator]();
    const close = (): void => {
      // A Readable's iterator would hear of it only when the next chunk comes.
      if (source instanceof Readable) source.destroy();
      Promise.resolve(iterator.return?.()).catch(() => {});
    };
    this.#closeSource = close;
    try {
      if (!this.isOver) await this.#pump(iterator);
    } finally {
      close();
    }
  }

  async #pump(iterator: AsyncIterator<unknown>): Promise<void> {
    let next = Promise.resolve(iterator.next());
    // One turn lets a generator set headers or throw. After that the head waits for nothing.
    const first = await Promise.race([next, nextTurn()]);
    if (this.isOver) return;
    const typeField = typeof first?.value === 'string' ? TEXT_TYPE : BYTES_TYPE;
    this.#respond(typeField, this.#draft.declaredLength, undefined);
    let sliceEndsAt = performance.now() + SLICE_MS;
    while (!this.isOver) {
      const { done, value } = await next;
      if (done) return this.#end();
      const bytes = toBytes(value);
      if (!bytes)
        throw new TypeError(`a streamed body must yield strings or bytes, not ${typeof value}`);
      await this.#write(bytes);
      if (performance.now() > sliceEndsAt) {
        await nextTurn();
        sliceEndsAt = performance.now() + SLICE_MS;
      }
      if (!this.isOver) next = Promise.resolve(iterator.next());
    }
  }

  async #write(bytes: Buffer): Promise<void> {
    for (let at = 0; at < bytes.length && !this.isOver; at += PIECE_SIZE) {
      if (this.#caller.data(bytes.subarray(at, at + PIECE_SIZE)) || this.isOver) continue;
      this.#room = deferred();
      await this.#room.promise;
    }
  }

  #end(): void {
    if (!this.isOver) this.#caller.end('');
    this.isOver = true;
  }
}
