import type { Logger } from '@netscene/core/log/logger';
import { deferred } from '@netscene/core/time/deferred';
import {
  type Caller,
  type Request as ExchangeRequest,
  type Response as ExchangeResponse,
  NO_BYTES,
  NOBODY,
  type Party,
} from '@netscene/protocols/exchange/exchange';
import { FAILURES, type Failure } from '@netscene/protocols/exchange/failure';
import { HOP_FIELDS } from '@netscene/protocols/http1/field-section';
import { forEachField } from '@netscene/protocols/http1/fields';
import { hasNoContent } from '@netscene/protocols/http1/response-head';
import { FILE_ORDER } from '../files/file-order.js';
import { FileSender } from '../files/file-sender.js';

export async function toExchangeRequest(request: Request, ip: string): Promise<ExchangeRequest> {
  const { host, pathname, search } = new URL(request.url);
  const body = request.body ? Buffer.from(await request.arrayBuffer()) : NO_BYTES;
  const fields = Object.entries({ host, ...Object.fromEntries(request.headers) })
    .filter(([name]) => !HOP_FIELDS.has(name))
    .map(([name, value]) => `${name}: ${value}\r\n`)
    .join('');
  const { method } = request;
  return {
    method,
    target: pathname + search,
    host,
    ip,
    port: 0,
    upgrade: '',
    fields,
    length: body.length,
    body,
  };
}

/** Stands where the network worker would, and turns an exchange's reply into a Fetch response. */
export class FetchCaller implements Caller {
  callee: Pick<Party, 'resume' | 'abort'> = NOBODY;
  readonly #response = deferred<Response>();
  readonly #method: string;
  readonly #log: Logger;
  #stream: ReadableStreamDefaultController<Uint8Array> | undefined;

  constructor(method: string, log: Logger) {
    this.#method = method;
    this.#log = log;
  }

  get response(): Promise<Response> {
    return this.#response.promise;
  }

  respond(head: ExchangeResponse): void {
    if (head.reason === FILE_ORDER) {
      this.callee = new FileSender(head, this, this.#log);
      return;
    }
    const { status, fields, length, body } = head;
    const headers = new Headers(length >= 0 ? { 'content-length': String(length) } : {});
    forEachField(fields, (name, value) => headers.append(name, value));
    const isBodiless = hasNoContent(this.#method, status);
    this.#response.resolve(
      new Response(isBodiless ? null : (body ?? this.#openStream()), { status, headers }),
    );
  }

  data(chunk: Buffer): boolean {
    // A copy, as the real carrier makes: the scene may fill its buffer anew.
    this.#stream?.enqueue(new Uint8Array(chunk));
    return (this.#stream?.desiredSize ?? 1) > 0;
  }

  end(): void {
    this.#stream?.close();
    this.#stream = undefined;
  }

  /** The request's body was whole from the start. */
  resume(): void {}

  abort(failure: Failure): void {
    this.#fail(new Error(`the response was broken off: ${FAILURES[failure].message}`));
  }

  /** As a client that goes away. */
  hangUp(reason: unknown): void {
    this.#fail(reason);
    this.callee.abort('cancelled');
  }

  #fail(error: unknown): void {
    this.#response.reject(error);
    this.#stream?.error(error);
    this.#stream = undefined;
  }

  #openStream(): ReadableStream<Uint8Array> {
    return new ReadableStream({
      start: (controller) => {
        this.#stream = controller;
      },
      pull: () => this.callee.resume(),
      cancel: (reason) => this.hangUp(reason),
    });
  }
}
