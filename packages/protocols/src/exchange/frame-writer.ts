import { type Message, NO_BYTES, type Request, type Response } from './exchange.js';
import { FRAME_HEADER_SIZE, FrameType, HEAD_PREFIX_SIZE } from './frames.js';

const SLAB_SIZE = 64 * 1024;

/** Encodes frames back to back, until the carrier takes them as one batch. */
export class FrameWriter {
  #slab = NO_BYTES;
  #start = 0;
  #end = 0;
  readonly #onFrame: () => void;

  constructor(onFrame: () => void) {
    this.#onFrame = onFrame;
  }

  get pendingBytes(): number {
    return this.#end - this.#start;
  }

  /** The frames written since the last call. Their memory is never written to again. */
  take(): Buffer {
    const batch = this.#slab.subarray(this.#start, this.#end);
    this.#start = this.#end;
    return batch;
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
    if (this.#end + size > this.#slab.length) this.#moveToNewSlab(size);
    const at = this.#end;
    this.#slab.writeUInt32LE(payloadSize, at);
    this.#slab[at + 4] = type;
    this.#slab.writeUInt32LE(id, at + 5);
    this.#end += size;
    return at + FRAME_HEADER_SIZE;
  }

  #moveToNewSlab(extraBytes: number): void {
    const pending = this.take();
    this.#slab = Buffer.allocUnsafeSlow(Math.max(SLAB_SIZE, 2 * pending.length + extraBytes));
    this.#slab.set(pending);
    this.#start = 0;
    this.#end = pending.length;
  }
}
