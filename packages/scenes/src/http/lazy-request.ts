import { parse as parseQuery } from 'node:querystring';
import { normalisedPath } from '@netscene/core/routing/normalised-path';
import type { Request } from '@netscene/protocols/exchange/exchange';
import { headersOf } from '@netscene/protocols/fields';
import { requestFraming } from '@netscene/protocols/http1/serialize';
import { checkIsJson, collect, inOnePiece, mediaTypeOf, parseJson } from '../scene/body-parsing.js';
import { decodeLeniently, decodeText, plainUtf8 } from '../scene/charsets.js';
import type { Compression } from '../scene/compressed-body.js';
import { type Cookies, readCookies, verifiedCookies } from '../scene/cookies.js';
import { type Form, type FormPart, formOf, partsOf } from '../scene/forms.js';
import type { SceneRequest } from '../scene/scene-request.js';
import type { Service, Services } from '../scene/service.js';
import type { Session } from '../scene/session.js';
import { type Schema, validate } from '../scene/validate.js';
import { BodyWatch } from './body-watch.js';

/** For those who take `req` for Hono's context. */
const RETURN_THE_BODY = 'To answer, return the body';

/** The parts of a request that belong to its exchange. */
export interface RequestSource {
  readonly request: Request;
  readonly signal: AbortSignal;
  readonly incoming: AsyncIterable<Buffer> | undefined;
  /** The same, for a reader that keeps it in memory. */
  heldBody(): AsyncIterable<Buffer>;
  readonly maxBodySize: number;
  /** Decompresses a whole body into memory. */
  unpack(packed: Buffer, compression: Compression): Promise<Buffer>;
  readonly services: Services;
  readonly cookieSecrets: readonly string[];
  loadSession(): Promise<Session>;
  /** Logs a mistake in the app's code, once. */
  warn(message: string): void;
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
  #cookies: Cookies | undefined;
  #bytes: Promise<Buffer> | undefined;
  #unpacked: Promise<Buffer> | undefined;
  #form: Promise<Form> | undefined;
  #session: Promise<Session> | undefined;
  #bodyWatch: BodyWatch | undefined;

  constructor(source: RequestSource) {
    const { method, target, ip } = source.request;
    this.#source = source;
    this.method = method;
    this.url = target;
    this.ip = ip;
    this.path = normalisedPath(target);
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
    const { request } = this.#source;
    this.#headers ??= headersOf(request.fields + requestFraming(request));
    return this.#headers;
  }

  get cookies(): Cookies {
    this.#cookies ??= readCookies(this.headers.cookie);
    return this.#cookies;
  }

  get signedCookies(): Cookies {
    return verifiedCookies(this.cookies, this.#source.cookieSecrets);
  }

  get signal(): AbortSignal {
    return this.#source.signal;
  }

  get body(): AsyncIterable<Buffer> {
    this.#bodyWatch ??= new BodyWatch();
    return this.#bodyWatch.watch(
      (!this.#bytes && this.#source.incoming) || inOnePiece(() => this.bytes()),
    );
  }

  get tookBodyForParsed(): boolean {
    return this.#bodyWatch?.wasMistaken === true;
  }

  warn(message: string): void {
    this.#source.warn(message);
  }

  service<T>(service: Service<T>): T {
    return this.#source.services.service(service);
  }

  bytes(): Promise<Buffer> {
    const { request, incoming } = this.#source;
    this.#bytes ??= incoming
      ? collect(this.#source.heldBody())
      : Promise.resolve(request.body as Buffer);
    return this.#bytes;
  }

  async text(mistaken?: unknown): Promise<string> {
    if (mistaken !== undefined) this.warn(`req.text() reads the request. ${RETURN_THE_BODY}`);
    const charset = mediaTypeOf(this.headers)?.parameters.charset;
    const bytes = await this.#content();
    return plainUtf8(bytes, charset) ?? decodeLeniently(bytes, charset);
  }

  async json<Output>(schema?: Schema<Output>): Promise<Output> {
    if (schema && !schema['~standard'])
      throw new TypeError(
        `req.json() reads the request, and takes only a schema. ${RETURN_THE_BODY}`,
      );
    const type = mediaTypeOf(this.headers);
    checkIsJson(type);
    const charset = type?.parameters.charset;
    const bytes = await this.#content();
    const text = plainUtf8(bytes, charset) ?? (await decodeText(bytes, charset, 'The body'));
    const value = parseJson(text);
    return schema ? validate(schema, value) : (value as Output);
  }

  async form<Output>(schema?: Schema<Output>): Promise<Output> {
    this.#form ??= formOf(this, {
      whole: () => this.#content(),
      pieces: () =>
        this.#bytes || !this.#source.incoming || this.#coding
          ? inOnePiece(() => this.#content())
          : this.#source.heldBody(),
    });
    return schema ? validate(schema, await this.#form) : ((await this.#form) as Output);
  }

  session<Data>(): Promise<Session<Data>> {
    this.#session ??= this.#source.loadSession();
    return this.#session as Promise<Session<Data>>;
  }

  parts(): AsyncIterable<FormPart> {
    return partsOf(this, () => (this.#coding ? this.#unpackedPieces() : this.body));
  }

  get #coding(): string | undefined {
    const coding = this.headers['content-encoding'];
    return coding?.toLowerCase() === 'identity' ? undefined : coding;
  }

  /** The whole body, decompressed. */
  #content(): Promise<Buffer> {
    if (!this.#coding) return this.bytes();
    this.#unpacked ??= this.#compression().then(async (compression) =>
      this.#source.unpack(await this.bytes(), compression),
    );
    return this.#unpacked;
  }

  async *#unpackedPieces(): AsyncIterable<Buffer> {
    const compression = await this.#compression();
    // A client that stalls must not keep a large decoder alive.
    yield* compression.hasLargeWindow
      ? inOnePiece(() => this.#content())
      : compression.stream(this.body);
  }

  async #compression(): Promise<Compression> {
    const { Compression } = await import('../scene/compressed-body.js');
    return new Compression(this.#coding as string, this.#source.maxBodySize);
  }
}
