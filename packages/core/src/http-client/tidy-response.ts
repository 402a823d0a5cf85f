import type { ClientRequest } from 'node:http';
import { UNKNOWN_LENGTH } from '@netscene/protocols/exchange/exchange';
import { type BodyReader, bodyReader, UNTIL_CLOSE } from '@netscene/protocols/http1/body-reader';
import { InputBuffer } from '@netscene/protocols/http1/input-buffer';
import { ProtocolError } from '@netscene/protocols/http1/protocol-error';
import {
  MAX_INTERIM_RESPONSES,
  type ResponseHead,
  readResponseHead,
} from '@netscene/protocols/http1/response-head';
import {
  CHUNKED_FIELD,
  chunkHead,
  lastChunk,
  lengthField,
  responseHead,
} from '@netscene/protocols/http1/serialize';
import { type PatientSocket, withPatientWrites } from './patient-writes.js';

/** For node:http's `maxHeaderSize`. */
export const MAX_TIDY_HEAD_SIZE = 64 * 1024;

const LIMITS = {
  maxBodySize: Number.POSITIVE_INFINITY,
  maxHeadSize: MAX_TIDY_HEAD_SIZE,
  isLenient: true,
};

/**
 * Lets a request of node:http take the responses that the proxy takes, on any version of Node.
 * Our parser reads what arrives, and node:http is given it in clean form.
 * @param mayReuse false closes the connection afterwards, whatever the server says
 */
export function tidyResponseTo(request: ClientRequest, mayReuse: boolean): ClientRequest {
  return request.once('socket', (socket) => {
    new ResponseTidier(request, withPatientWrites(socket), mayReuse).attach();
  });
}

/** Stands in for a socket's `push`, for as long as the response may need it. */
class ResponseTidier {
  readonly #request: ClientRequest;
  readonly #socket: PatientSocket;
  readonly #push: (bytes: Buffer | null) => boolean;
  readonly #ownPush: PatientSocket['push'];
  readonly #input = new InputBuffer();
  readonly #mayReuse: boolean;
  #interimResponses = 0;
  #chunks: BodyReader | undefined;
  #endsByClosing = false;

  constructor(request: ClientRequest, socket: PatientSocket, mayReuse: boolean) {
    this.#request = request;
    this.#socket = socket;
    this.#mayReuse = mayReuse;
    this.#ownPush = socket.push;
    this.#push = socket.push.bind(socket);
  }

  attach(): void {
    this.#socket.push = (bytes: Buffer | null) => {
      try {
        return bytes === null ? this.#onEnd() : this.#onData(bytes);
      } catch (error) {
        if (!(error instanceof ProtocolError)) throw error;
        this.#socket.destroy(error);
        return false;
      }
    };
  }

  #detach(): void {
    this.#socket.push = this.#ownPush;
  }

  #onEnd(): boolean {
    // The failed write has used up the reset, which would have shown that the body is cut short.
    if (this.#endsByClosing && this.#socket.hasFailedWrite)
      throw new ProtocolError(502, 'The connection broke.');
    return this.#push(null);
  }

  #onData(bytes: Buffer): boolean {
    if (this.#endsByClosing) return this.#push(bytes);
    this.#input.push(bytes);
    const pieces = this.#chunks ? this.#readChunks(this.#chunks) : this.#readHead();
    this.#input.keepRest();
    return pieces.length === 0 || this.#push(Buffer.concat(pieces));
  }

  #readHead(): Buffer[] {
    const input = this.#input;
    const head = readResponseHead(input, this.#request.method, MAX_TIDY_HEAD_SIZE);
    if (!head) return [];
    if (head.status < 200) {
      if (head.status === 101 || ++this.#interimResponses > MAX_INTERIM_RESPONSES)
        throw new ProtocolError(502, 'There is a 1xx response that nobody asked for.');
      return this.#readHead();
    }
    const clean = latin1(responseHead(head, this.#hopFieldsOf(head)));
    if (head.framing === UNKNOWN_LENGTH) {
      this.#chunks = bodyReader(head.framing, LIMITS, head.connectionOptions);
      return [clean, ...this.#readChunks(this.#chunks)];
    }
    this.#endsByClosing = head.framing === UNTIL_CLOSE;
    if (!this.#endsByClosing) this.#detach();
    const body = input.take(head.framing);
    if (input.size > 0) this.#closeAfterwards();
    return [clean, body];
  }

  #hopFieldsOf({ framing, length, keepAlive, idleHintMs }: ResponseHead): string {
    let fields = length === UNKNOWN_LENGTH ? '' : lengthField(length);
    if (framing === UNKNOWN_LENGTH) fields = CHUNKED_FIELD;
    if (!keepAlive || !this.#mayReuse || this.#input.isUntidy)
      return `${fields}Connection: close\r\n`;
    return idleHintMs === undefined
      ? fields
      : `${fields}Keep-Alive: timeout=${idleHintMs / 1000}\r\n`;
  }

  #readChunks(chunks: BodyReader): Buffer[] {
    const data = chunks.read(this.#input);
    const pieces = data.length > 0 ? [latin1(chunkHead(data.length)), data, latin1('\r\n')] : [];
    if (!chunks.done) return pieces;
    this.#detach();
    if (this.#input.isUntidy || this.#input.size > 0) this.#closeAfterwards();
    return [...pieces, latin1(lastChunk(chunks.trailers))];
  }

  #closeAfterwards(): void {
    this.#request.shouldKeepAlive = false;
  }
}

function latin1(text: string): Buffer {
  return Buffer.from(text, 'latin1');
}
