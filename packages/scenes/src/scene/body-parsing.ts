import { isFieldName } from '@netscene/protocols/fields';
import { type ContentType, parse as parseContentType } from 'content-type';
import secureJson from 'secure-json-parse';
import { HttpError } from './http-error.js';

type Headers = Record<string, string | undefined>;

const JSON_TYPE = /^application\/([\w.+-]+\+)?json$/;

/** @throws HttpError 415 if the type is malformed */
export function mediaTypeOf({ 'content-type': type }: Headers): ContentType | undefined {
  if (!type) return undefined;
  // Not util.MIMEType, which takes quadratic time over a run of spaces.
  const parsed = parseContentType(type);
  const halves = parsed.type.split('/', 3);
  if (halves.length === 2 && halves.every(isFieldName)) return parsed;
  throw new HttpError(415, 'The Content-Type is malformed.');
}

/** A body with no declared type may be JSON too. */
export function checkIsJson(type: ContentType | undefined): void {
  if (type && !JSON_TYPE.test(type.type)) {
    throw new HttpError(415, 'Send the body as Content-Type: application/json.');
  }
}

/** Refuses `__proto__` and `constructor.prototype`, which a careless merge would act on. */
export function parseJson(text: string): unknown {
  try {
    return secureJson.parse(text);
  } catch (cause) {
    const reason = text.slice(0, 2).includes('\0')
      ? 'it looks like UTF-16 with no charset, or UTF-32. Send UTF-8.'
      : (cause as Error).message;
    throw new HttpError(400, `The body is not valid JSON: ${reason}`, { cause });
  }
}

export async function collect(pieces: AsyncIterable<Buffer>): Promise<Buffer> {
  const all: Buffer[] = [];
  for await (const piece of pieces) all.push(piece);
  return Buffer.concat(all);
}

export async function* inOnePiece(whole: () => Promise<Buffer>): AsyncIterable<Buffer> {
  const bytes = await whole();
  if (bytes.length > 0) yield bytes;
}

export function hasBody({ headers }: { headers: Headers }): boolean {
  return Number(headers['content-length'] ?? 0) > 0 || 'transfer-encoding' in headers;
}
