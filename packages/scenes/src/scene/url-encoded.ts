import { Charset, splitMark } from './charsets.js';
import { HttpError } from './http-error.js';
import { quoted } from './quoted.js';

/** A hidden field of this name is filled in by the browser (RFC 7578, section 4.6). */
export const CHARSET_FIELD = '_charset_';

const SPACE = 0x20;
const PERCENT = 0x25;
const PLUS = 0x2b;
const HEX_VALUES = Int8Array.from({ length: 256 }, (_, byte) => {
  const value = Number.parseInt(String.fromCharCode(byte), 16);
  return Number.isNaN(value) ? -1 : value;
});

/** Not URLSearchParams, which takes every escape for UTF-8, and replaces those that are not. */
export async function urlEncodedFields(
  body: Buffer,
  declared: string | undefined,
  maxFields: number,
): Promise<[name: string, value: string][]> {
  const { label: marked, rest } = splitMark(body);
  const outer = await Charset.named(marked ?? declared);
  const bytes = outer.isUtf16 ? Buffer.from(outer.decode(rest, 'The form')) : rest;
  const pairs = pairsOf(bytes, maxFields);
  const named = pairs.find(([name, value]) => value.length > 0 && isCharsetField(name))?.[1];
  const { amidAscii: charset } = named && !marked ? await Charset.named(String(named)) : outer;
  return pairs.map(([rawName, value]) => {
    const name = charset.decode(rawName, "A field's name");
    return [name, charset.decode(value, `The field ${quoted(name)}`)];
  });
}

/** Takes text with one character for each byte. A % that begins no escape stays. */
export function percentDecoded(text: string, plusMeans: number = PLUS): Buffer {
  const bytes = Buffer.from(text, 'latin1');
  let size = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    const escaped = byte === PERCENT ? (hexAt(bytes, at + 1) << 4) | hexAt(bytes, at + 2) : -1;
    if (escaped < 0) {
      bytes[size++] = byte === PLUS ? plusMeans : byte;
    } else {
      bytes[size++] = escaped;
      at += 2;
    }
  }
  return bytes.subarray(0, size);
}

function pairsOf(bytes: Buffer, maxFields: number): [name: Buffer, value: Buffer][] {
  const fields = bytes
    .toString('latin1')
    .replace(/^\?/, '')
    .split('&', maxFields + 1);
  if (fields.length > maxFields) throw new HttpError(413, `A form may have ${maxFields} fields.`);
  return fields.filter(Boolean).map((field) => {
    const [name = ''] = field.split('=', 1);
    return [percentDecoded(name, SPACE), percentDecoded(field.slice(name.length + 1), SPACE)];
  });
}

function isCharsetField(name: Buffer): boolean {
  return name.length === CHARSET_FIELD.length && String(name) === CHARSET_FIELD;
}

function hexAt(bytes: Buffer, at: number): number {
  return HEX_VALUES[bytes[at] ?? 0] as number;
}
