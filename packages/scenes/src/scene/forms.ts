import type { File } from 'node:buffer';
import { mediaTypeOf } from './body-parsing.js';
import { HttpError } from './http-error.js';
import type { SceneRequest } from './scene-request.js';
import { urlEncodedFields } from './url-encoded.js';

/** A field or an upload of a multipart form. Read it before asking for the next. */
export interface FormPart {
  readonly name: string;
  /** Only an upload has one. It is the client's text, without folders: check it before use. */
  readonly filename: string | undefined;
  readonly type: string;
  readonly body: AsyncIterable<Buffer>;
  bytes(): Promise<Buffer>;
  /** Follows a byte-order mark, or else the declared charset. Bytes that do not fit give a 400. */
  text(): Promise<string>;
}

/** A repeated name gives an array. */
export type Form = Record<string, string | File | (string | File)[] | undefined>;

export type FormEntry = [name: string, value: string | File];

/** A request's body, decompressed. */
export interface FormSource {
  whole(): Promise<Buffer>;
  pieces(): AsyncIterable<Buffer>;
}

const MAX_FIELDS = 1000;
const MULTIPART = 'multipart/form-data';
const URL_ENCODED = 'application/x-www-form-urlencoded';

export async function* partsOf(
  req: SceneRequest,
  body: () => AsyncIterable<Buffer>,
): AsyncGenerator<FormPart> {
  const type = mediaTypeOf(req.headers);
  if (type?.type !== MULTIPART) {
    throw new HttpError(415, `Send the body as Content-Type: ${MULTIPART}.`);
  }
  const { readParts } = await import('./multipart.js');
  yield* readParts(body(), type, MAX_FIELDS);
}

export async function formOf(req: SceneRequest, body: FormSource): Promise<Form> {
  const form: Form = Object.create(null);
  for (const [name, value] of await entriesOf(req, body)) {
    const earlier = form[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else form[name] = earlier === undefined ? value : [earlier, value];
  }
  return form;
}

async function entriesOf(req: SceneRequest, body: FormSource): Promise<FormEntry[]> {
  const type = mediaTypeOf(req.headers);
  if (type?.type === URL_ENCODED)
    return urlEncodedFields(await body.whole(), type.parameters.charset, MAX_FIELDS);
  if (type?.type !== MULTIPART)
    throw new HttpError(415, `Send the body as Content-Type: ${URL_ENCODED} or ${MULTIPART}.`);
  const { readEntries } = await import('./multipart.js');
  return readEntries(body.pieces(), type, MAX_FIELDS);
}
