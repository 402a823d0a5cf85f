import { borrow, giveBack } from '../spare-buffers.js';
import { type Message, NO_BYTES, type Request, type Response } from './exchange.js';
import { FRAME_HEADER_SIZE, FrameType, HEAD_PREFIX_SIZE } from './frames.js';

const MAX_GUESS = 256 * 1024;

/** Encodes frames back to back, until the carrier takes them as one batch. */
export class FrameWriter {
  #slab = NO_BYTES;
  #end = 0;
  /** A guess at the size of the next batch. */
  #lastBatchSize = 0;
  readonly #onFrame: () => void;

  constructor(onFrame: () => void) {
    this.#onFrame = onFrame;
  }

  get pendingBytes(): number {
    return this.#end;
  }

  /** Lends `send` the frames written since the last call, if there are any. */
  flush(send: (batch: Buffer) => void): void {
    const slab = this.#slab;
    const size = this.#end;
    if (size === 0) return;
    this.#slab = NO_BYTES;
    this.#end = 0;
    this.#lastBatchSize = Math.min(size, MAX_GUESS);
    send(slab.subarray(0, size));
    giveBack(slab);
  }

  request(id: number, request: Request): void {
    const { method, target, host, ip, port, fields } = request;
    this.#head(
      FrameType.request,
      id,
      port,
      `${method} ${target} ${host} ${ip}\n${fields}`,
      request,
    );
  }

  response(id: number, response: Response): void {
    const { status, reason, fields } = response;
    this.#head(FrameType.response, id, status, `${reason}\n${fields}`, response);
  }

  data(id: number, chunk: Buffer): void {
    const at = this.#begin(FrameType.data, id, chunk.length);
    this.#slab.set(chunk, at);
    this.#onFrame();
  }

  credit(id: number, bytes: number): void {
    const at = this.#begin(FrameType.credit, id, 4);
    this.#slab.writeUInt32LE(bytes, at);
    this.#onFrame();
  }

  /** Any frame whose payload is text, or nothing. */
  text(type: FrameType, id: number, text: string): void {
    const at = this.#begin(type, id, text.length);
    this.#slab.write(text, at, 'latin1');
    this.#onFrame();
  }

  #head(type: FrameType, id: number, status: number, text: string, message: Message): void {
    const { body } = message;
    const at = this.#begin(type, id, HEAD_PREFIX_SIZE + text.length + (body?.length ?? 0));
    const slab = this.#slab;
    slab.writeDoubleLE(message.length, at);
    slab.writeUInt16LE(status, at + 8);
    slab[at + 10] = body === undefined ? 0 : 1;
    slab.writeUInt32LE(text.length, at + 11);
    slab.write(text, at + HEAD_PREFIX_SIZE, 'latin1');
    if (body?.length) slab.set(body, at + HEAD_PREFIX_SIZE + text.length);
    this.#onFrame();
  }

  /** Writes a frame's header, and returns where its payload goes. */
  #begin(type: FrameType, id: number, payloadSize: number): number {
    const size = FRAME_HEADER_SIZE + payloadSize;
    if (this.#end + size > this.#slab.length) this.#grow(size);
    const at = this.#end;
    this.#slab.writeUInt32LE(payloadSize, at);
    this.#slab[at + 4] = type;
    this.#slab.writeUInt32LE(id, at + 5);
    this.#end += size;
    return at + FRAME_HEADER_SIZE;
  }

  #grow(extraBytes: number): void {
    const old = this.#slab;
    this.#slab = borrow(Math.max(this.#lastBatchSize, 2 * this.#end + extraBytes));
    if (old === NO_BYTES) return;
    old.copy(this.#slab, 0, 0, this.#end);
    giveBack(old);
  }
}
