import { isFieldName } from '@netscene/protocols/fields';
import { type ContentType, parse as parseContentType } from 'content-type';
import secureJson from 'secure-json-parse';
import { HttpError } from './http-error.js';

type Headers = Record<string, string | undefined>;

const UTF8 = new TextDecoder();
const JSON_TYPE = /^application\/([\w.+-]+\+)?json$/;

/** @throws HttpError 415 if the body is compressed, or its type is malformed */
export function mediaTypeOf(headers: Headers): ContentType | undefined {
  const { 'content-type': type, 'content-encoding': coding = 'identity' } = headers;
  if (coding.toLowerCase() !== 'identity') {
    throw new HttpError(415, 'A body with a Content-Encoding is not supported.');
  }
  if (!type) return undefined;
  // Not util.MIMEType, which takes quadratic time over a run of spaces.
  const parsed = parseContentType(type);
  const halves = parsed.type.split('/', 3);
  if (halves.length === 2 && halves.every(isFieldName)) return parsed;
  throw new HttpError(415, 'The Content-Type is malformed.');
}

/** A byte-order mark beats the declared charset, and is dropped. */
export function decodeText(bytes: Buffer, type: ContentType | undefined): string {
  const charset = charsetByMark(bytes) ?? type?.parameters.charset;
  try {
    return (charset ? new TextDecoder(charset) : UTF8).decode(bytes);
  } catch (cause) {
    throw new HttpError(415, 'The charset is not supported.', { cause });
  }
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
    throw new HttpError(400, `The body is not valid JSON: ${(cause as Error).message}`, { cause });
  }
}

function charsetByMark([first, second, third]: Buffer): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

export async function collect(pieces: AsyncIterable<Buffer>): Promise<Buffer> {
  const all: Buffer[] = [];
  for await (const piece of pieces) all.push(piece);
  return Buffer.concat(all);
}

export function hasBody({ headers }: { headers: Headers }): boolean {
  return Number(headers['content-length'] ?? 0) > 0 || 'transfer-encoding' in headers;
}
