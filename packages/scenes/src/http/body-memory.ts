import { type Deferred, deferred } from '@netscene/core/time/deferred';
import { inOnePiece } from '../scene/body-parsing.js';
import type { Compression } from '../scene/compressed-body.js';
import { HttpError } from '../scene/http-error.js';
import type { IncomingBody } from './incoming-body.js';

/** Up to this size a body never waits. Uploads are bounded in number, and so are these. */
const SMALL_BODY = 64 * 1024;
/** Each of them takes a place of `max_in_flight`, so they must not take them all. */
const MAX_WAITING = 128;
/** While others wait, a body that brings less than SMALL_BODY in this time loses its room. */
const PATIENCE_MS = 5000;

interface Holder {
  size: number;
  /** Its size at the last look for stalled bodies. */
  sizeBefore: number;
  isComplete: boolean;
  room: Deferred<void> | undefined;
}

/** Bounds the request bodies that are read into memory. One that finds no room is left with its client for now. */
export class BodyMemory {
  readonly #limit: number;
  /** Oldest first. */
  readonly #holders = new Map<IncomingBody, Holder>();
  readonly #waiting = new Set<Holder>();
  #used = 0;
  #lastUnpacking: Promise<unknown> = Promise.resolve();
  #stallCheck: NodeJS.Timeout | undefined;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** The pieces of `body`, which count until `release`. */
  hold(body: IncomingBody, declaredLength: number): AsyncIterable<Buffer> {
    // A second reader gets the body's own error.
    if (this.#holders.has(body)) return body;
    return this.#read(body, this.#holderOf(body), declaredLength);
  }

  /**
   * Decompresses `packed`. The result counts until `body` is released, or not at all without one.
   * A few bytes can become many megabytes, so large bodies take turns, and wait with no decoder.
   */
  async unpack(
    body: IncomingBody | undefined,
    packed: Buffer,
    compression: Compression,
    signal: AbortSignal,
  ): Promise<Buffer> {
    const holder = body && this.#holderOf(body);
    const isHeld = (): boolean => body !== undefined && this.#holders.has(body);
    let isLarge = false;
    const attempt = async (mayBeLarge: boolean): Promise<Buffer | undefined> => {
      signal.throwIfAborted();
      if (isLarge && !mayBeLarge) return undefined;
      const pieces = compression.stream(inOnePiece(async () => packed));
      const bytes = await collectUpTo(mayBeLarge ? Infinity : SMALL_BODY, pieces, signal);
      isLarge = !bytes;
      if (bytes && holder && isHeld()) this.#complete(holder, bytes.length);
      return bytes;
    };
    if (holder) holder.isComplete = false;
    this.#wakeThoseWithRoom();
    try {
      let bytes = compression.hasLargeWindow ? undefined : await attempt(false);
      while (!bytes) {
        if (isLarge && holder && !signal.aborted) await this.#roomFor(holder, body);
        bytes = await this.#inTurn(() => attempt(!holder || !isHeld() || this.#mayGrow(holder)));
      }
      return bytes;
    } finally {
      if (holder) this.#complete(holder);
    }
  }

  /** For when a body has been cut off, which its reader has to hear. */
  interrupt(body: IncomingBody): void {
    const holder = this.#holders.get(body);
    if (holder) this.#wake(holder);
  }

  release(body: IncomingBody): void {
    const holder = this.#holders.get(body);
    if (!holder) return;
    this.#holders.delete(body);
    this.#used -= holder.size;
    this.#wake(holder);
    this.#wakeThoseWithRoom();
  }

  async *#read(body: IncomingBody, holder: Holder, declaredLength: number): AsyncGenerator<Buffer> {
    try {
      if (declaredLength > SMALL_BODY) await this.#roomFor(holder, body);
      for await (const piece of body) {
        if (this.#holders.has(body)) this.#used += piece.length;
        holder.size += piece.length;
        yield piece;
        if (holder.size > SMALL_BODY && holder.size !== declaredLength)
          await this.#roomFor(holder, body);
      }
    } finally {
      this.#complete(holder);
    }
  }

  #holderOf(body: IncomingBody): Holder {
    const holder = this.#holders.get(body) ?? {
      size: 0,
      sizeBefore: -SMALL_BODY,
      isComplete: false,
      room: undefined,
    };
    this.#holders.set(body, holder);
    return holder;
  }

  #complete(holder: Holder, addedSize = 0): void {
    holder.size += addedSize;
    this.#used += addedSize;
    holder.isComplete = true;
    this.#wakeThoseWithRoom();
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#lastUnpacking.then(work);
    // It must keep neither the bytes nor the error.
    const forget = (): void => {};
    this.#lastUnpacking = result.then(forget, forget);
    return result;
  }

  /** Halves of bodies could fill the room for good, so the oldest goes on unless whole ones fill it. */
  #mayGrow(holder: Holder): boolean {
    if (this.#used < this.#limit) return true;
    let whole = 0;
    let oldest: Holder | undefined;
    for (const other of this.#holders.values()) {
      if (other.isComplete) whole += other.size;
      else if (other === holder || other.size > SMALL_BODY) oldest ??= other;
    }
    return oldest === holder && whole < this.#limit;
  }

  #roomFor(holder: Holder, body: IncomingBody): Promise<void> | undefined {
    if (body.isCutOff || !this.#holders.has(body) || this.#mayGrow(holder)) return undefined;
    if (this.#waiting.size >= MAX_WAITING)
      throw new HttpError(503, 'Too many large bodies are being received. Try again soon.');
    holder.room = deferred();
    this.#waiting.add(holder);
    this.#stallCheck ??= setInterval(() => this.#dropStalled(), PATIENCE_MS).unref();
    return holder.room.promise;
  }

  #wakeThoseWithRoom(): void {
    for (const holder of this.#waiting) {
      if (!this.#mayGrow(holder)) continue;
      this.#wake(holder);
      if (this.#used >= this.#limit) return;
    }
  }

  #wake(holder: Holder): void {
    this.#waiting.delete(holder);
    holder.sizeBefore = -SMALL_BODY;
    holder.room?.resolve();
  }

  #dropStalled(): void {
    if (this.#waiting.size === 0) {
      clearInterval(this.#stallCheck);
      this.#stallCheck = undefined;
      return;
    }
    for (const [body, holder] of this.#holders) {
      const isReading = !holder.isComplete && !this.#waiting.has(holder);
      const isSlow = holder.size - holder.sizeBefore < SMALL_BODY;
      holder.sizeBefore = holder.size;
      if (isReading && isSlow && holder.size > SMALL_BODY)
        body.cutOff(() => new HttpError(408, 'The body came too slowly, while others waited.'));
    }
  }
}

/** Undefined if there is more than `limit`. */
async function collectUpTo(
  limit: number,
  pieces: AsyncIterable<Buffer>,
  signal: AbortSignal,
): Promise<Buffer | undefined> {
  const all: Buffer[] = [];
  let size = 0;
  for await (const piece of pieces) {
    signal.throwIfAborted();
    size += piece.length;
    if (size > limit) return undefined;
    all.push(piece);
  }
  return Buffer.concat(all, size);
}
