import { File } from 'node:buffer';
import { decodeText, mediaTypeOf } from './body-parsing.js';
import { HttpError } from './http-error.js';
import type { SceneRequest } from './scene-request.js';

/** A field or an upload of a multipart form. Read it before asking for the next. */
export interface FormPart {
  readonly name: string;
  /** Only an upload has one. It is the client's text, without folders: check it before use. */
  readonly filename: string | undefined;
  readonly type: string;
  readonly body: AsyncIterable<Buffer>;
  bytes(): Promise<Buffer>;
  text(): Promise<string>;
}

/** A repeated name gives an array. */
export type Form = Record<string, string | File | (string | File)[] | undefined>;

const MAX_FIELDS = 1000;
const MULTIPART = 'multipart/form-data';
const URL_ENCODED = 'application/x-www-form-urlencoded';

export async function* partsOf(
  req: SceneRequest,
  body: () => AsyncIterable<Buffer>,
): AsyncGenerator<FormPart> {
  if (mediaTypeOf(req.headers)?.type !== MULTIPART) {
    throw new HttpError(415, `Send the body as Content-Type: ${MULTIPART}.`);
  }
  const { readParts } = await import('./multipart.js');
  yield* readParts(body(), req.headers['content-type'] as string, MAX_FIELDS);
}

export async function formOf(req: SceneRequest, body: () => AsyncIterable<Buffer>): Promise<Form> {
  const form: Form = Object.create(null);
  for await (const [name, value] of entriesOf(req, body)) {
    const earlier = form[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else form[name] = earlier === undefined ? value : [earlier, value];
  }
  return form;
}

async function* entriesOf(
  req: SceneRequest,
  body: () => AsyncIterable<Buffer>,
): AsyncGenerator<[string, string | File]> {
  const type = mediaTypeOf(req.headers);
  if (type?.type === URL_ENCODED) {
    const text = decodeText(await req.bytes(), type);
    if (text.split('&', MAX_FIELDS + 1).length > MAX_FIELDS) {
      throw new HttpError(413, `A form may have ${MAX_FIELDS} fields.`);
    }
    yield* new URLSearchParams(text);
  } else if (type?.type === MULTIPART) {
    for await (const { name, filename, type: partType, bytes, text } of partsOf(req, body)) {
      yield [
        name,
        filename === undefined
          ? await text()
          : new File([await bytes()], filename, { type: partType }),
      ];
    }
  } else {
    throw new HttpError(415, `Send the body as Content-Type: ${URL_ENCODED} or ${MULTIPART}.`);
  }
}
