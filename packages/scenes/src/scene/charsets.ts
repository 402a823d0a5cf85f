import { HttpError } from './http-error.js';
import { quoted } from './quoted.js';

type Decoder = InstanceType<typeof TextDecoder>;

const MAX_LABEL = 64;
const UTF8_LABEL = /^(utf-?8)?$/i;
const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true });
const LENIENT_UTF8 = new TextDecoder();
const MARKS: [label: string, mark: Buffer][] = [
  ['utf-8', Buffer.from([0xef, 0xbb, 0xbf])],
  ['utf-16le', Buffer.from([0xff, 0xfe])],
  ['utf-16be', Buffer.from([0xfe, 0xff])],
];
/** What Python, Java and Windows call charsets that the Encoding Standard names otherwise. */
const ALIASES = new Map([
  ['latin-1', 'latin1'],
  ['utf_8', 'utf-8'],
  ['utf-8-sig', 'utf-8'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
]);

/** Decodes text, and refuses bytes that are not valid in it. */
export class Charset {
  static readonly UTF8: Charset = new Charset(
    'UTF-8',
    new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }),
  );
  readonly #label: string;
  readonly #decoder: Decoder;

  private constructor(label: string, decoder: Decoder) {
    this.#label = label;
    this.#decoder = decoder;
  }

  /** With no label it is UTF-8. @throws HttpError 415 for an unknown one */
  static async named(label = ''): Promise<Charset> {
    return UTF8_LABEL.test(label)
      ? Charset.UTF8
      : new Charset(label, await decoderFor(label, true));
  }

  get isUtf16(): boolean {
    return this.#decoder.encoding.startsWith('utf-16');
  }

  /** For names and percent-escapes, which browsers write in UTF-8 where a page is in UTF-16. */
  get amidAscii(): Charset {
    return this.isUtf16 ? Charset.UTF8 : this;
  }

  /** @param subject begins the message of the 400, as in "The body" */
  decode(bytes: Buffer, subject: string): string {
    try {
      return this.#decoder.decode(bytes);
    } catch (cause) {
      if (!(cause instanceof TypeError)) throw cause;
      const advice =
        this === Charset.UTF8
          ? 'Send UTF-8, or declare the charset that it has, such as charset=windows-1252.'
          : 'Send UTF-8, or declare the charset that it has.';
      throw new HttpError(400, `${subject} is not valid ${this.#label}. ${advice}`, { cause });
    }
  }
}

/** Saves the usual body the promises of `decodeText`. Undefined for any other. */
export function plainUtf8(bytes: Buffer, label = ''): string | undefined {
  try {
    return UTF8_LABEL.test(label) ? STRICT_UTF8.decode(bytes) : undefined;
  } catch {
    return undefined;
  }
}

/** A byte-order mark beats the declared charset, and is dropped. */
export async function decodeText(
  bytes: Buffer,
  declared: string | undefined,
  subject: string,
): Promise<string> {
  const { label = declared, rest } = splitMark(bytes);
  return (await Charset.named(label)).decode(rest, subject);
}

/** The same, but bytes that are not valid become U+FFFD. */
export async function decodeLeniently(bytes: Buffer, declared = ''): Promise<string> {
  const { label = declared, rest } = splitMark(bytes);
  if (UTF8_LABEL.test(label)) return LENIENT_UTF8.decode(bytes);
  return (await decoderFor(label, false)).decode(rest);
}

/** The charset that a byte-order mark stands for, and what follows the mark. */
export function splitMark(bytes: Buffer): { label?: string; rest: Buffer } {
  for (const [label, mark] of MARKS) {
    if (mark.every((byte, at) => bytes[at] === byte))
      return { label, rest: bytes.subarray(mark.length) };
  }
  return { rest: bytes };
}

async function decoderFor(label: string, fatal: boolean): Promise<Decoder> {
  if (label.length > MAX_LABEL) throw unsupported(label);
  // Node's own decoders differ by version, and from browsers, in windows-1252 and the CJK charsets.
  const standard = await import('@exodus/bytes/encoding.js');
  try {
    const name = ALIASES.get(label.toLowerCase()) ?? label;
    return new standard.TextDecoder(name, { fatal, ignoreBOM: true });
  } catch {
    throw unsupported(label);
  }
}

function unsupported(label: string): HttpError {
  return new HttpError(415, `The charset ${quoted(label)} is not supported.`);
}
