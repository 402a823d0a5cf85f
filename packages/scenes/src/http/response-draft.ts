import type { AsyncResource } from 'node:async_hooks';
import { Readable } from 'node:stream';
import { UNKNOWN_LENGTH } from '@netscene/protocols/exchange/exchange';
import { type Fields, isFieldName, isFieldValue } from '@netscene/protocols/fields';
import { HOP_FIELDS } from '@netscene/protocols/http1/field-section';
import { hasNoContent } from '@netscene/protocols/http1/response-head';
import encodeUrl from 'encodeurl';
import type { FileChoice } from '../files/file-head.js';
import { toPath } from '../files/to-path.js';
import type { SceneSettings } from '../host.js';
import { type CookieOptions, writeCookie } from '../scene/cookies.js';
import { checkedStatus } from '../scene/http-error.js';
import {
  type BeforeSend,
  DECLINED,
  type HeaderValue,
  type SceneResponse,
} from '../scene/scene-response.js';
import { eventStream, type ServerEvent } from '../scene/server-events.js';

const MAX_FIELDS_SIZE = 64 * 1024;
/** These describe a body that an error has just replaced. */
const BODY_FIELD = /^(content-(?!security)|etag$|last-modified$|cache-control$|expires$|location$)/;

const CONTENT_FIELDS = ['content-type', 'content-encoding', 'content-language'];
const KEEP_ALIVE_MS = 15_000;

/** The head of a response, for as long as it can still be changed. */
export class ResponseDraft implements SceneResponse {
  statusCode = 200;
  /** The type that the body has, unless the scene sets one. */
  defaultType: string | undefined;
  chosenFile: FileChoice | undefined;
  /** Goes to the host in place of the body, for it to act on. */
  directive: { reason: string; details: object } | undefined;
  /** Of the innermost middleware or scene that was reached. The rest of the request runs in it. */
  context: AsyncResource | undefined;
  readonly #settings: SceneSettings;
  #fields: Map<string, { name: string; values: string[] }> | undefined;
  #hooks: BeforeSend[] | undefined;
  #owned: Readable[] | undefined;
  #isSent = false;

  constructor(settings: SceneSettings) {
    this.#settings = settings;
  }

  get hasHooks(): boolean {
    return this.#hooks !== undefined;
  }

  status(code: number): this {
    this.#checkUnsent();
    this.statusCode = checkedStatus(code);
    return this;
  }

  header(name: string, value: HeaderValue): this {
    this.#checkUnsent();
    if (!isFieldName(name))
      throw new TypeError(`${JSON.stringify(name)} is not a valid header name`);
    const values = Array.isArray(value) ? value.map(String) : [String(value)];
    if (!values.every(isFieldValue)) {
      throw new TypeError(
        `the value of header ${name} has a line break, or a character outside Latin-1`,
      );
    }
    const key = name.toLowerCase();
    this.#fields ??= new Map();
    const isAdded = key === 'set-cookie' || key === 'vary';
    const all = isAdded ? [...(this.#fields.get(key)?.values ?? []), ...values] : values;
    this.#fields.set(key, { name, values: all });
    return this;
  }

  getHeader(name: string): string | undefined {
    const key = name.toLowerCase();
    const value = this.#fields?.get(key)?.values.join(', ');
    return value ?? (key === 'content-type' ? this.defaultType : undefined);
  }

  cookie(name: string, value: string, options: CookieOptions = {}): this {
    return this.header(
      'Set-Cookie',
      writeCookie(name, value, options, this.#settings.cookie_secret),
    );
  }

  redirect(url: string | URL, status?: number): this {
    const isSet = this.statusCode >= 300 && this.statusCode < 400;
    return this.status(status ?? (isSet ? this.statusCode : 302)).header(
      'Location',
      encodeUrl(String(url)),
    );
  }

  file(path: string | URL, { root }: { root?: string | URL } = {}): this {
    return this.choose(
      root === undefined
        ? { path: toPath(path), root }
        : { path: String(path), root: toPath(root) },
    );
  }

  choose(file: FileChoice): this {
    this.#checkUnsent();
    this.chosenFile = file;
    return this;
  }

  events(
    source: AsyncIterable<ServerEvent | string>,
    options: { keepAliveMs?: number } = {},
  ): AsyncIterable<string> {
    const { keepAliveMs = Math.min(KEEP_ALIVE_MS, this.#settings.request_timeout / 3) } = options;
    this.header('Content-Type', 'text/event-stream').header('Cache-Control', 'no-cache');
    return eventStream(source, keepAliveMs);
  }

  decline(): typeof DECLINED {
    return DECLINED;
  }

  beforeSend(hook: BeforeSend): this {
    this.#checkUnsent();
    this.#hooks ??= [];
    this.#hooks.push(hook);
    return this;
  }

  inContext<T>(work: () => T): T {
    return this.context ? this.context.runInAsyncScope(work) : work();
  }

  /** Looks after a body that is on its way through middleware, and may fail or be replaced there. */
  own<Body>(body: Body): Body {
    if (body instanceof Readable)
      this.#owned = [...(this.#owned ?? []), body.on('error', () => {})];
    return body;
  }

  closeOwned(): void {
    for (const stream of this.#owned ?? []) stream.destroy();
  }

  /** The last added goes first, as middleware unwinds. Each is handed out once, even if one fails. */
  *takeHooks(): Iterable<BeforeSend> {
    for (let hook = this.#hooks?.pop(); hook; hook = this.#hooks?.pop()) yield hook;
  }

  /** The length that the scene has declared for a streamed body. */
  get declaredLength(): number {
    const declared = this.getHeader('content-length') ?? '';
    return /^\d{1,15}$/.test(declared) ? Number(declared) : UNKNOWN_LENGTH;
  }

  /** Makes way for an error's body. Other fields, CORS for one, still apply to it. */
  restart(status: number): void {
    this.statusCode = status;
    this.chosenFile = undefined;
    this.directive = undefined;
    for (const key of this.#fields?.keys() ?? [])
      if (BODY_FIELD.test(key)) this.#fields?.delete(key);
  }

  /** Ends the draft, and returns its fields. */
  seal(): Fields {
    // RFC 9110 §15.4.5: a cache has these already.
    if (this.statusCode === 304) for (const key of CONTENT_FIELDS) this.#fields?.delete(key);
    const hasContent = !hasNoContent('GET', this.statusCode);
    const needsType = hasContent && this.defaultType && !this.#fields?.has('content-type');
    let fields = needsType ? `Content-Type: ${this.defaultType}\r\n` : '';
    for (const [key, { name, values }] of this.#fields ?? []) {
      if (!HOP_FIELDS.has(key)) for (const value of values) fields += `${name}: ${value}\r\n`;
    }
    if (fields.length > MAX_FIELDS_SIZE) {
      this.#fields = undefined;
      throw new RangeError(`the response's headers are larger than ${MAX_FIELDS_SIZE} bytes`);
    }
    this.#isSent = true;
    return fields;
  }

  #checkUnsent(): void {
    if (this.#isSent) throw new Error('the head of this response has already been sent');
  }
}
