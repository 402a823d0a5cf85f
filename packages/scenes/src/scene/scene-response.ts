import type { CookieOptions } from './cookies.js';
import type { ServerEvent } from './server-events.js';

export type HeaderValue = string | number | readonly string[];

/** A body that is ready to go. A file's is undefined, since the network worker sends that. */
export type EncodedBody = Buffer | AsyncIterable<Buffer> | undefined;

/** May set headers, and may return bytes or a stream to go out in the body's place. */
export type BeforeSend = (body: EncodedBody) => unknown;

/** A registered symbol, as an app may import a copy of netscene other than the server's. */
export const DECLINED: unique symbol = Symbol.for('netscene.declined');

/** The head of a scene's response. The body is the scene's return value. */
export interface SceneResponse {
  readonly statusCode: number;
  status(code: number): this;
  /** Replaces any earlier value, except that `Set-Cookie` and `Vary` are added to. */
  header(name: string, value: HeaderValue): this;
  getHeader(name: string): string | undefined;
  /** To remove one, set it with `maxAge: 0`. */
  cookie(name: string, value: string, options?: CookieOptions): this;
  /** With 302, unless a status from 300 to 399 is given or already set. */
  redirect(url: string | URL, status?: number): this;
  /** Sends a file, or 404. With `root`, the path may be a client's: it cannot leave that folder. */
  file(path: string | URL, options?: { root?: string | URL }): this;
  /** Return this to send server-sent events. */
  events(
    source: AsyncIterable<ServerEvent | string>,
    options?: { keepAliveMs?: number },
  ): AsyncIterable<string>;
  /** Return this to let the next matching route answer. */
  decline(): typeof DECLINED;
  /** Runs once, just before the head goes out, for an error's response too. */
  beforeSend(hook: BeforeSend): this;
}
