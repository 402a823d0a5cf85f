import { compacted } from '@netscene/protocols/bytes';
import { NO_BYTES } from '@netscene/protocols/exchange/exchange';
import {
  type BodyLimits,
  type BodyReader,
  bodyReader,
} from '@netscene/protocols/http1/body-reader';
import type { InputBuffer } from '@netscene/protocols/http1/input-buffer';
import type { RequestHead } from '@netscene/protocols/http1/request-head';
import type { ClientExchange } from './client-exchange.js';

/** A request body that is still arriving. */
export class RequestBody {
  readonly #reader: BodyReader;
  #readAhead: Buffer;

  private constructor(reader: BodyReader, readAhead: Buffer) {
    this.#reader = reader;
    this.#readAhead = readAhead;
  }

  /**
   * Sets `request.body` if all of it is in `input`, and otherwise returns the stream of it.
   * @throws ProtocolError
   */
  static begin(
    request: RequestHead,
    input: InputBuffer,
    limits: BodyLimits,
  ): RequestBody | undefined {
    if (request.length === 0) {
      request.body = NO_BYTES;
      return undefined;
    }
    const reader = bodyReader(request.length, limits, request.connectionOptions);
    const bytes = reader.read(input);
    if (!reader.done || reader.trailers !== '') return new RequestBody(reader, bytes);
    request.body = bytes;
    request.length = bytes.length;
    return undefined;
  }

  /**
   * Passes on what has arrived, or drops it if the exchange is over. True once the body has ended.
   * @throws ProtocolError
   */
  flow(input: InputBuffer, exchange: ClientExchange | undefined): boolean {
    for (;;) {
      if (exchange && !exchange.wantsBody) return false;
      const chunk = this.#readAhead.length > 0 ? this.#readAhead : this.#reader.read(input);
      this.#readAhead = NO_BYTES;
      if (exchange && chunk.length > 0) exchange.wantsBody = exchange.callee.data(compacted(chunk));
      if (this.#reader.done) {
        exchange?.callee.end(this.#reader.trailers);
        return true;
      }
      if (chunk.length === 0) return false;
    }
  }
}
