import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Deferred, deferred } from '@netscene/core/time/deferred';
import { ownCopy } from '@netscene/protocols/bytes';
import { type Caller, NO_BYTES, UNKNOWN_LENGTH } from '@netscene/protocols/exchange/exchange';
import { WINDOW_SIZE } from '@netscene/protocols/exchange/frames';
import { RemoteParty } from '@netscene/protocols/exchange/remote-party';
import { SEND_FILE } from '@netscene/protocols/host/send-file';
import { hasNoContent } from '@netscene/protocols/http1/response-head';
import { borrow, giveBack } from '@netscene/protocols/spare-buffers';
import type { FileChoice } from '../files/file-head.js';
import type { SceneRequest } from '../scene/scene-request.js';
import type { EncodedBody } from '../scene/scene-response.js';
import {
  copiesOf,
  encodeBody,
  encodePieces,
  isStream,
  toBytes,
  typeOfPiece,
} from './body-encoding.js';
import type { ResponseDraft } from './response-draft.js';

const PIECE_SIZE = 64 * 1024;
const MAX_BYTES_PER_UTF16_UNIT = 3;
/** A stream that never has to wait gives the rest of its thread a turn this often. */
const SLICE_MS = 2;
/** Set by `netscene/rpc`, whose clients take a 503 to mean that their call never ran. */
const HAS_RUN = 'netscene-has-run';

/** Loaded with the first file, as its table of types is large. Each `import()` would resolve anew. */
let fileHead: Promise<typeof import('../files/file-head.js')> | undefined;

/** Sends what a scene returned, as fast as the client takes it. */
export class Reply {
  hasBegun = false;
  isOver = false;
  readonly #caller: Caller;
  readonly #req: SceneRequest;
  readonly #draft: ResponseDraft;
  #room: Deferred<void> | undefined;
  /** The streams that feed this reply: the scene's, and any that a hook has put after it. */
  #closers: (() => void)[] | undefined;

  constructor(caller: Caller, req: SceneRequest, draft: ResponseDraft) {
    this.#caller = caller;
    this.#req = req;
    this.#draft = draft;
  }

  /** Returns a promise unless the reply has gone out whole. */
  send(body: unknown): Promise<void> | undefined {
    if (isStream(body)) return this.#sendStream(body).finally(() => this.#closeStreams());
    if (this.isOver) return undefined;
    const draft = this.#draft;
    if (body === undefined && draft.chosenFile) return this.#sendFile(draft.chosenFile);
    if (draft.directive && draft.statusCode === 200)
      return this.#sendDirective(draft.directive.reason, draft.directive.details, 0);
    const { content, type } = encodeBody(body);
    draft.defaultType = type;
    if (draft.hasHooks)
      return this.#sendThroughHooks(toBytes(content)).finally(() => this.#closeStreams());
    return typeof content === 'string' ? this.#sendText(content) : this.#sendWhole(content);
  }

  resume(): void {
    this.#room?.resolve();
  }

  /** The caller no longer listens. */
  cancel(): void {
    this.isOver = true;
    this.#room?.resolve();
    this.#closeStreams();
  }

  /** Ends a response that cannot be completed, so that it does not look complete. */
  breakOff(): void {
    if (!this.isOver) this.#caller.abort('crashed');
    this.isOver = true;
  }

  get #isBodiless(): boolean {
    return hasNoContent(this.#req.method, this.#draft.statusCode);
  }

  get #status(): number {
    const { statusCode } = this.#draft;
    return statusCode === 503 && this.#draft.getHeader(HAS_RUN) !== undefined ? 500 : statusCode;
  }

  #respond(length: number, whole: Buffer | undefined, reason = ''): void {
    if (this.isOver) return;
    const fields = this.#draft.seal();
    const body = this.#isBodiless ? NO_BYTES : whole;
    this.hasBegun = true;
    this.isOver = body !== undefined;
    const status = this.#status;
    // RFC 9110 §15.3.6: a 205 has no content, but is framed like any other.
    this.#caller.respond({ status, reason, fields, length: status === 205 ? 0 : length, body });
  }

  /** Encodes into borrowed memory, which saves measuring the text first and collecting it after. */
  #sendText(text: string): Promise<void> | undefined {
    if (text.length > WINDOW_SIZE) return this.#sendWhole(Buffer.from(text));
    const room = borrow(MAX_BYTES_PER_UTF16_UNIT * text.length);
    const sending = this.#sendWhole(room.subarray(0, room.write(text)));
    if (!sending) giveBack(room);
    return sending;
  }

  #sendWhole(bytes: Buffer): Promise<void> | undefined {
    // A scene that answers HEAD by itself may declare a length and return nothing.
    const length =
      bytes.length === 0 && this.#isBodiless ? this.#draft.declaredLength : bytes.length;
    this.#respond(length, bytes.length <= WINDOW_SIZE ? bytes : undefined);
    return this.isOver ? undefined : this.#write(bytes).then(() => this.#end());
  }

  async #sendFile(choice: FileChoice): Promise<void> {
    fileHead ??= import('../files/file-head.js');
    const { prepareFile } = await fileHead;
    const range = await prepareFile(choice, this.#req, this.#draft);
    await this.#sendDirective(SEND_FILE, range, range.length);
  }

  async #sendDirective(reason: string, details: object, length: number): Promise<void> {
    for (const hook of this.#draft.takeHooks()) await hook(undefined);
    if (this.#isBodiless) this.#respond(length, NO_BYTES);
    else this.#respond(length, Buffer.from(JSON.stringify(details)), reason);
  }

  async #sendStream(source: AsyncIterable<unknown>): Promise<void> {
    const iterator = this.#iterate(source);
    if (this.isOver) return;
    const first = Promise.resolve(iterator.next());
    // One turn lets a generator set headers or throw. After that the head waits for nothing.
    this.#draft.defaultType = typeOfPiece((await Promise.race([first, nextTurn()]))?.value);
    await this.#sendThroughHooks(encodePieces(first, iterator));
  }

  async #sendThroughHooks(original: NonNullable<EncodedBody>): Promise<void> {
    let body = original;
    for (const hook of this.#draft.takeHooks()) {
      const replacement = await hook(Buffer.isBuffer(body) ? body : copiesOf(body));
      if (replacement instanceof Uint8Array) body = toBytes(replacement);
      else if (isStream(replacement)) body = encodePieces(undefined, this.#iterate(replacement));
    }
    if (Buffer.isBuffer(body)) return this.#sendWhole(body);
    this.#respond(body === original ? this.#draft.declaredLength : UNKNOWN_LENGTH, undefined);
    if (!this.isOver) await this.#pump(body);
  }

  async #pump(pieces: AsyncIterable<Buffer>): Promise<void> {
    let sliceEndsAt = performance.now() + SLICE_MS;
    for await (const piece of pieces) {
      await this.#write(piece);
      if (performance.now() > sliceEndsAt) {
        await nextTurn();
        sliceEndsAt = performance.now() + SLICE_MS;
      }
      if (this.isOver) return;
    }
    this.#end();
  }

  async #write(bytes: Buffer): Promise<void> {
    for (let at = 0; at < bytes.length && !this.isOver; at += PIECE_SIZE) {
      if (this.#handOver(bytes.subarray(at, at + PIECE_SIZE)) || this.isOver) continue;
      this.#room = deferred();
      await this.#room.promise;
    }
  }

  /** A caller may keep a piece, and the scene refill it. A thread's channel copies it by itself. */
  #handOver(piece: Buffer): boolean {
    return this.#caller.data(this.#caller instanceof RemoteParty ? piece : ownCopy(piece));
  }

  #end(): void {
    if (!this.isOver) this.#caller.end('');
    this.isOver = true;
  }

  #iterate(stream: AsyncIterable<unknown>): AsyncIterator<unknown> {
    const source =
      'getReader' in stream
        ? Readable.fromWeb(stream as ReadableStream, { objectMode: true, highWaterMark: 1 })
        : stream;
    const iterator = source[Symbol.asyncIterator]();
    this.#closers ??= [];
    this.#closers.push(() => {
      // A stream's iterator would hear of it only when the next chunk comes.
      if (source instanceof Readable) source.on('error', () => {}).destroy();
      (async () => iterator.return?.())().catch(() => {});
    });
    return iterator;
  }

  #closeStreams(): void {
    for (const close of this.#closers?.splice(0) ?? []) close();
  }
}
