import { textResponse } from '@netscene/core/network/http/responses';
import {
  type Caller,
  NO_BYTES,
  type Party,
  type Request,
  type Response,
  UNKNOWN_LENGTH,
} from '@netscene/protocols/exchange/exchange';
import { FAILURES, type Failure } from '@netscene/protocols/exchange/failure';
import { withoutFields } from '@netscene/protocols/fields';

const MAX_BUFFERED_PER_WORKER = 256 * 1024 * 1024;
/** A body up to this size travels with its head. A larger one goes on in such pieces. */
export const PIECE_SIZE = 64 * 1024;

/** The bytes that the buffered bodies of one network worker may still take. */
export interface BufferRoom {
  bytes: number;
}

export function createBufferRoom(): BufferRoom {
  return { bytes: MAX_BUFFERED_PER_WORKER };
}

export function tooLargeToBuffer(limit: number): Response {
  return textResponse(413, `The body is larger than the ${limit} bytes that this route buffers.`);
}

interface Buffering {
  limit: number;
  room: BufferRoom;
  /** Sends the request on. `release` is to be called when it is over. */
  forward(release: () => void): Party;
  /** For a request that never got that far. */
  record(status: number): void;
}

/** Reads a whole body before any upstream hears of the request, which then has a length. */
export class BufferedRequest implements Party {
  readonly #request: Request;
  readonly #client: Caller;
  readonly #buffering: Buffering;
  /** One growing buffer, as a drip of tiny pieces would cost far more than its bytes. */
  #bytes = NO_BYTES;
  #size = 0;
  #isCollecting = true;
  #callee: Party | undefined;

  constructor(request: Request, client: Caller, buffering: Buffering) {
    this.#request = request;
    this.#client = client;
    this.#buffering = buffering;
    queueMicrotask(() => client.resume());
  }

  data(chunk: Buffer): boolean {
    if (!this.#isCollecting) return true;
    const { limit } = this.#buffering;
    const size = this.#size + chunk.length;
    if (size > limit) {
      this.#giveUp(413);
      this.#client.respond(tooLargeToBuffer(limit));
    } else if (size > this.#bytes.length && !this.#grow(size)) {
      this.#giveUp(FAILURES.overloaded.status);
      this.#client.abort('overloaded');
    } else {
      this.#size += chunk.copy(this.#bytes, this.#size);
    }
    return true;
  }

  /** Trailers are dropped, since a body with a length has no place for them. */
  end(): void {
    if (!this.#isCollecting) return;
    this.#isCollecting = false;
    const request = this.#request;
    const body = this.#bytes.subarray(0, this.#size);
    request.length = body.length;
    request.fields = withoutFields(request.fields, (name) => name === 'trailer');
    if (body.length <= PIECE_SIZE) request.body = body;
    const callee = this.#buffering.forward(() => this.#release());
    this.#callee = callee;
    if (request.body) return;
    for (let at = 0; at < body.length; at += PIECE_SIZE)
      callee.data(body.subarray(at, at + PIECE_SIZE));
    callee.end('');
  }

  resume(): void {
    this.#callee?.resume();
  }

  abort(failure: Failure): void {
    if (this.#isCollecting) this.#giveUp(FAILURES[failure].status);
    else this.#callee?.abort(failure);
  }

  /** By what has come, and not by what is declared, which costs a client nothing. */
  #grow(needed: number): boolean {
    const { limit, room } = this.#buffering;
    const { length } = this.#request;
    const capacity = Math.min(2 * needed, length === UNKNOWN_LENGTH ? limit : length);
    if (capacity - this.#bytes.length > room.bytes) return false;
    room.bytes -= capacity - this.#bytes.length;
    const grown = Buffer.allocUnsafeSlow(capacity);
    this.#bytes.copy(grown, 0, 0, this.#size);
    this.#bytes = grown;
    return true;
  }

  #giveUp(status: number): void {
    this.#isCollecting = false;
    this.#release();
    this.#buffering.record(status);
  }

  #release(): void {
    this.#buffering.room.bytes += this.#bytes.length;
    this.#bytes = NO_BYTES;
  }
}
