import type { Socket } from 'node:net';
import { type Response, UNKNOWN_LENGTH } from '@netscene/protocols/exchange/exchange';
import type { Fields } from '@netscene/protocols/fields';
import { hasNoBody } from '@netscene/protocols/http1/response-head';
import {
  CHUNKED_FIELD,
  lengthField,
  responseHead,
  upgradeFields,
} from '@netscene/protocols/http1/serialize';
import type { DirectWriter } from '../../net/fast-socket.js';
import { writeChunk, writeHead, writeLastChunk } from './message-writer.js';

const HAS_DATE = /^date:/im;

/** What is known of the request, which may be nothing if it could not be parsed. */
interface Requested {
  method: string;
  isHttp10: boolean;
}

/** Frames one response for the HTTP version and method that asked for it. */
export class ResponseWriter {
  #framing: 'unsent' | 'none' | 'sized' | 'chunked' | 'until-close' = 'unsent';
  #bytesLeft = 0;
  #firstByteSent = false;
  #hasSentZero = false;
  readonly #direct: DirectWriter;
  readonly #socket: Socket;
  readonly #requested: Requested;

  constructor(direct: DirectWriter, requested: Requested) {
    this.#direct = direct;
    this.#socket = direct.socket;
    this.#requested = requested;
  }

  get hasBegun(): boolean {
    return this.#framing !== 'unsent';
  }

  get endsByClosing(): boolean {
    return this.#framing === 'until-close';
  }

  interim(response: Response, hopFields: Fields = ''): void {
    // RFC 9110 §15.2: an HTTP/1.0 client would take it for the final response.
    if (!this.#requested.isHttp10) this.#writeHead(responseHead(response, hopFields), undefined);
  }

  head(response: Response, keepAlive: boolean, dateField: Fields): void {
    const isBodiless = hasNoBody(this.#requested.method, response.status);
    let hopFields = this.#chooseFraming(response, isBodiless);
    // RFC 9110 §15.5.22 wants the protocol named. A node switches to no other than this.
    if (response.status === 426) hopFields += upgradeFields(response.upgrade || 'websocket');
    if (!HAS_DATE.test(response.fields)) hopFields += dateField;
    if (!keepAlive || this.endsByClosing) hopFields += 'Connection: close\r\n';
    else if (this.#requested.isHttp10) hopFields += 'Connection: keep-alive\r\n';
    this.#writeHead(responseHead(response, hopFields), isBodiless ? undefined : response.body);
  }

  /** Whether `chunk` stays within the declared length. More would pass for the next response. */
  fits(chunk: Buffer): boolean {
    return this.#framing !== 'sized' || chunk.length <= this.#bytesLeft;
  }

  data(chunk: Buffer): boolean {
    if (this.#framing === 'none') return true;
    if (this.#framing === 'chunked') return writeChunk(this.#socket, chunk);
    this.#bytesLeft -= chunk.length;
    return this.#socket.write(chunk);
  }

  /** False if the body fell short of its declared length. */
  end(trailers: Fields): boolean {
    if (this.#framing === 'chunked') writeLastChunk(this.#socket, trailers);
    return this.#framing !== 'sized' || this.#bytesLeft === 0;
  }

  /**
   * Sends a byte that the client would get next anyway: the H of a status line, or a leading
   * zero of a chunk size. A client that is gone answers it with a reset.
   */
  sendAhead(): void {
    if (this.#framing === 'chunked') {
      this.#hasSentZero = true;
      this.#socket.write('0');
    } else if (this.#framing === 'unsent' && !this.#firstByteSent) {
      this.#firstByteSent = true;
      this.#socket.write('H');
    }
  }

  /** For a response that is broken off: a lone zero and a close could pass for the last chunk. */
  spoil(): void {
    if (this.#hasSentZero && this.#socket.writable) this.#socket.write('1');
  }

  #chooseFraming({ status, length, body }: Response, isBodiless: boolean): Fields {
    if (isBodiless) {
      this.#framing = 'none';
      return status === 204 || length === UNKNOWN_LENGTH ? '' : lengthField(length);
    }
    if (body !== undefined || length !== UNKNOWN_LENGTH) {
      this.#framing = 'sized';
      this.#bytesLeft = body === undefined ? length : 0;
      return lengthField(body?.length ?? length);
    }
    this.#framing = this.#requested.isHttp10 ? 'until-close' : 'chunked';
    return this.#framing === 'chunked' ? CHUNKED_FIELD : '';
  }

  #writeHead(head: string, body: Buffer | undefined): void {
    writeHead(this.#direct, this.#firstByteSent ? head.slice(1) : head, body);
    this.#firstByteSent = false;
  }
}
