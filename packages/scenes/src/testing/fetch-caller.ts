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
import { forEachField } from '@netscene/protocols/fields';
import { SEND_FILE } from '@netscene/protocols/host/send-file';
import { HOP_FIELDS } from '@netscene/protocols/http1/field-section';
import { hasNoContent } from '@netscene/protocols/http1/response-head';

/** Sends the bytes that a `SEND_FILE` response stands for. */
export type SendFile = (head: ExchangeResponse, to: Caller) => Pick<Party, 'resume' | 'abort'>;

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
  readonly #sendFile: SendFile;
  #stream: ReadableStreamDefaultController<Uint8Array> | undefined;

  constructor(method: string, sendFile: SendFile) {
    this.#method = method;
    this.#sendFile = sendFile;
  }

  get response(): Promise<Response> {
    return this.#response.promise;
  }

  respond(head: ExchangeResponse): void {
    if (head.reason === SEND_FILE) {
      this.callee = this.#sendFile(head, this);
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
