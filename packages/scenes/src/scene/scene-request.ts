import type { Cookies } from './cookies.js';
import type { Form, FormPart } from './forms.js';
import type { Params } from './params.js';
import type { Services } from './service.js';
import type { Session } from './session.js';
import type { Schema } from './validate.js';

/** What a scene knows of its request. */
export interface SceneRequest<Route extends string = string> extends Services {
  readonly method: string;
  /** Path and query, as the client sent them. */
  readonly url: string;
  /** Without the query and the site's base. Each character has one spelling, so %61 is `a`. */
  readonly path: string;
  /** Decoded. */
  readonly params: Params<Route>;
  /** A repeated key gives an array. */
  readonly query: Record<string, string | string[] | undefined>;
  /** Names are in lower case, and repeated fields are joined. */
  readonly headers: Record<string, string | undefined>;
  readonly cookies: Cookies;
  /** Only those cookies whose signature is good. */
  readonly signedCookies: Cookies;
  /** The client's address, also behind the proxy. */
  readonly ip: string;
  /** Fires when the client goes away or `request_timeout` passes. */
  readonly signal: AbortSignal;
  /** The body as it arrives, still compressed if it was sent so. Read either this, once, or the methods below. */
  readonly body: AsyncIterable<Buffer>;
  /** As sent, which is what a signature covers. The methods below decompress. */
  bytes(): Promise<Buffer>;
  /** Bytes that are not valid in the charset become U+FFFD. `json` and `form` refuse them. */
  text(): Promise<string>;
  json<Output = unknown>(schema?: Schema<Output>): Promise<Output>;
  /** A URL-encoded or multipart form, with its uploads in memory. */
  form<Output = Form>(schema?: Schema<Output>): Promise<Output>;
  /** Ask for it before the response begins. */
  session<Data = Record<string, unknown>>(): Promise<Session<Data>>;
  /** A multipart form as it arrives. */
  parts(): AsyncIterable<FormPart>;
}

export function isRead({ method }: SceneRequest): boolean {
  return method === 'GET' || method === 'HEAD';
}
