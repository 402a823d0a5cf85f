import { parse as parseQuery } from 'node:querystring';
import type { Request } from '@netscene/protocols/exchange/exchange';
import { forEachField } from '@netscene/protocols/http1/fields';
import { requestFraming } from '@netscene/protocols/http1/serialize';
import type { Params } from '../routing/pattern.js';
import { HttpError } from './http-error.js';

/** What a scene knows of its request. */
export interface SceneRequest<Route extends string = string> {
  readonly method: string;
  /** Path and query, as the client sent them. */
  readonly url: string;
  /** Without the query and the site's base. Not decoded. */
  readonly path: string;
  /** Decoded. */
  readonly params: Params<Route>;
  /** A repeated key gives an array. */
  readonly query: Record<string, string | string[] | undefined>;
  /** Names are in lower case, and repeated fields are joined. */
  readonly headers: Record<string, string | undefined>;
  /** The client's address, also behind the proxy. */
  readonly ip: string;
  /** Fires when the client goes away or `request_timeout` passes. */
  readonly signal: AbortSignal;
  /** The body as it arrives. Read either this, once, or the methods below. */
  readonly body: AsyncIterable<Buffer>;
  bytes(): Promise<Buffer>;
  text(): Promise<string>;
  json(): Promise<unknown>;
}

/** The parts of a request that belong to its exchange. */
export interface RequestSource {
  readonly request: Request;
  readonly signal: AbortSignal;
  readonly incoming: AsyncIterable<Buffer> | undefined;
}

/** Parses each part only when a scene asks for it. */
export class LazyRequest implements SceneRequest {
  readonly method: string;
  readonly url: string;
  readonly ip: string;
  path: string;
  params: SceneRequest['params'] = {};
  readonly #source: RequestSource;
  #query: SceneRequest['query'] | undefined;
  #headers: SceneRequest['headers'] | undefined;
  #bytes: Promise<Buffer> | undefined;

  constructor(source: RequestSource) {
    const { method, target, ip } = source.request;
    const queryAt = target.indexOf('?');
    this.#source = source;
    this.method = method;
    this.url = target;
    this.ip = ip;
    this.path = queryAt < 0 ? target : target.slice(0, queryAt);
  }

  get query(): SceneRequest['query'] {
    const queryAt = this.url.indexOf('?');
    // max_head_size bounds the keys, so none has to be dropped.
    this.#query ??= parseQuery(queryAt < 0 ? '' : this.url.slice(queryAt + 1), '&', '=', {
      maxKeys: 0,
    });
    return this.#query;
  }

  get headers(): SceneRequest['headers'] {
    this.#headers ??= parseHeaders(this.#source.request);
    return this.#headers;
  }

  get signal(): AbortSignal {
    return this.#source.signal;
  }

  get body(): AsyncIterable<Buffer> {
    return (!this.#bytes && this.#source.incoming) || inOnePiece(this.bytes());
  }

  bytes(): Promise<Buffer> {
    const { request, incoming } = this.#source;
    this.#bytes ??= incoming ? collect(incoming) : Promise.resolve(request.body as Buffer);
    return this.#bytes;
  }

  async text(): Promise<string> {
    return (await this.bytes()).toString();
  }

  async json(): Promise<unknown> {
    const text = await this.text();
    try {
      return JSON.parse(text);
    } catch (cause) {
      throw new HttpError(400, 'The body is not valid JSON.', { cause });
    }
  }
}

function parseHeaders(request: Request): SceneRequest['headers'] {
  const headers: SceneRequest['headers'] = Object.create(null);
  forEachField(request.fields + requestFraming(request), (name, value) => {
    const earlier = headers[name];
    headers[name] =
      earlier === undefined ? value : earlier + (name === 'cookie' ? '; ' : ', ') + value;
  });
  return headers;
}

async function collect(pieces: AsyncIterable<Buffer>): Promise<Buffer> {
  const all: Buffer[] = [];
  for await (const piece of pieces) all.push(piece);
  return Buffer.concat(all);
}

async function* inOnePiece(whole: Promise<Buffer>): AsyncIterable<Buffer> {
  const bytes = await whole;
  if (bytes.length > 0) yield bytes;
}
