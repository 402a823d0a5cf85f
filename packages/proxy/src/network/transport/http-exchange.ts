import type { DirectWriter } from '@netscene/core/net/fast-socket';
import { resetSocket } from '@netscene/core/net/reset-socket';
import { writeChunk, writeHead, writeLastChunk } from '@netscene/core/network/http/message-writer';
import { compacted } from '@netscene/protocols/bytes';
import {
  type Caller,
  isInterim,
  NO_BYTES,
  type Party,
  type Request,
  UNKNOWN_LENGTH,
} from '@netscene/protocols/exchange/exchange';
import type { Failure } from '@netscene/protocols/exchange/failure';
import { type Fields, fieldValue } from '@netscene/protocols/fields';
import { type BodyReader, bodyReader, UNTIL_CLOSE } from '@netscene/protocols/http1/body-reader';
import { ProtocolError } from '@netscene/protocols/http1/protocol-error';
import {
  MAX_INTERIM_RESPONSES,
  type ResponseHead,
  readResponseHead,
} from '@netscene/protocols/http1/response-head';
import { requestHead, upgradeFields } from '@netscene/protocols/http1/serialize';
import { hostOf } from '../../between/upstream-record.js';
import type { HttpConnection } from './http-connection.js';
import { MAX_RESPONSE_HEAD_SIZE } from './transport.js';

const LIMITS = {
  maxBodySize: Number.POSITIVE_INFINITY,
  maxHeadSize: MAX_RESPONSE_HEAD_SIZE,
  isLenient: true,
};

/** One request written to an HTTP/1.1 upstream, and its response read back. */
export class HttpExchange implements Party {
  readonly #connection: HttpConnection;
  readonly #request: Request;
  readonly #caller: Caller;
  #response: { head: ResponseHead; body: BodyReader } | undefined;
  #isOver = false;
  #isRequestSent: boolean;
  #hasHeardBack = false;
  #interimResponses = 0;

  constructor(connection: HttpConnection, request: Request, caller: Caller) {
    this.#connection = connection;
    this.#request = request;
    this.#caller = caller;
    this.#isRequestSent = request.body !== undefined;
  }

  send(writer: DirectWriter): void {
    const request = this.#request;
    let hopFields = request.upgrade === '' ? '' : upgradeFields(request.upgrade);
    if (request.host === '' && fieldValue(request.fields, 'host') === undefined) {
      hopFields += `Host: ${hostOf(this.#connection.pool.address)}\r\n`;
    }
    writeHead(writer, requestHead(request, hopFields), request.body);
    if (!this.#isRequestSent) queueMicrotask(() => this.onDrain());
  }

  data(chunk: Buffer): boolean {
    if (this.#isOver) return true;
    const { socket } = this.#connection;
    return this.#request.length === UNKNOWN_LENGTH
      ? writeChunk(socket, chunk)
      : socket.write(chunk);
  }

  end(trailers: Fields): void {
    if (this.#isOver) return;
    this.#isRequestSent = true;
    if (this.#request.length === UNKNOWN_LENGTH) writeLastChunk(this.#connection.socket, trailers);
  }

  resume(): void {
    if (!this.#isOver) this.#connection.socket.resume();
  }

  abort(): void {
    if (this.#isOver) return;
    this.#isOver = true;
    // A FIN would queue behind the part of an upload that the upstream has not read.
    if (!this.#isRequestSent) resetSocket(this.#connection.socket);
    this.#connection.discard();
  }

  onDrain(): void {
    if (!this.#isOver && !this.#isRequestSent) this.#caller.resume();
  }

  onInput(): void {
    this.#hasHeardBack = true;
    try {
      if (this.#response) this.#relay(this.#response.body.read(this.#connection.input));
      else this.#readHeads();
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      const { authority: upstream, pool } = this.#connection;
      pool.context.log.warn({ upstream }, `an upstream's response is invalid: ${error.message}`);
      this.#fail('bad_response');
    }
  }

  /** Only a clean FIN completes a close-delimited body; a reset goes to `onClose`. */
  onEnd(): void {
    if (this.#response?.head.framing !== UNTIL_CLOSE || this.#connection.socket.hasFailedWrite) {
      this.onClose(true);
      return;
    }
    this.#finish(this.#response.head);
    this.#caller.end('');
  }

  onClose(wasConnected: boolean): void {
    if (!wasConnected) this.#fail('unreachable');
    else this.#fail(this.#connection.isReused && !this.#hasHeardBack ? 'stale' : 'broken');
  }

  #readHeads(): void {
    while (!this.#isOver && !this.#response) {
      const head = readResponseHead(
        this.#connection.input,
        this.#request.method,
        MAX_RESPONSE_HEAD_SIZE,
      );
      if (!head) return;
      if (head.status === 101) this.#switchProtocols(head);
      else if (isInterim(head)) this.#relayInterim(head);
      else this.#beginResponse(head);
    }
  }

  #relayInterim(head: ResponseHead): void {
    if (++this.#interimResponses > MAX_INTERIM_RESPONSES) {
      throw new ProtocolError(502, 'There are too many 1xx responses.');
    }
    // The client has had its 100 from us.
    if (head.status !== 100) this.#caller.respond(head);
  }

  #beginResponse(head: ResponseHead): void {
    const body = bodyReader(head.framing, LIMITS, head.connectionOptions);
    const bytes = body.done ? NO_BYTES : body.read(this.#connection.input);
    this.#response = { head, body };
    if (body.done && body.trailers === '') {
      head.body = bytes;
      this.#finish(head);
      this.#caller.respond(head);
    } else {
      this.#caller.respond(head);
      this.#relay(bytes);
    }
  }

  #relay(bytes: Buffer): void {
    if (this.#isOver || !this.#response) return;
    const { head, body } = this.#response;
    if (bytes.length > 0 && !this.#caller.data(compacted(bytes))) this.#connection.socket.pause();
    if (this.#isOver || !body.done) return;
    this.#finish(head);
    this.#caller.end(body.trailers);
  }

  #switchProtocols({ upgrade, fields }: ResponseHead): void {
    const asked = this.#request.upgrade;
    if (upgrade === '' || upgrade !== asked.toLowerCase()) {
      throw new ProtocolError(502, 'It switches to a protocol that nobody asked for.');
    }
    this.#isOver = true;
    const client = this.#caller.switchProtocols?.(asked, fields);
    if (client)
      this.#connection.pool.context.openTunnel(client, this.#connection.detach(), upgrade);
    else this.#connection.discard();
  }

  #finish({ status, keepAlive, idleHintMs }: ResponseHead): void {
    this.#isOver = true;
    const { input, pool } = this.#connection;
    const isClean = keepAlive && this.#isRequestSent && input.size === 0 && !input.isUntidy;
    if (isClean && pool.mayReuseAfter(this.#request, status)) this.#connection.release(idleHintMs);
    else this.#connection.discard();
  }

  #fail(failure: Failure): void {
    if (this.#isOver) return;
    this.abort();
    this.#caller.abort(failure);
  }
}
