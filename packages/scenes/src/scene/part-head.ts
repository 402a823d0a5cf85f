import { isUtf8 } from 'node:buffer';
import { parse as parseContentType } from 'content-type';
import { Charset } from './charsets.js';
import { malformed, type PartHeaders } from './multipart-framing.js';
import { percentDecoded } from './url-encoded.js';

interface Parameter {
  /** One character for each byte, as the charset may not be known yet. */
  raw: string;
  style: 'escaped' | 'literal' | 'bare';
}

const VALUE_END = String.raw`[ \t]*(?=;|$)`;
/**
 * Mail libraries put a backslash before a quote. Browsers do not, so their names may end in one,
 * as may a character of Shift_JIS. The first reading that fits is taken.
 */
const PARAMETER = new RegExp(
  String.raw`;([^;=]*)=[ \t]*(?:"((?:[^"\\]|\\.)*)"${VALUE_END}|"([^;]*)"${VALUE_END}|"([^"]*)"[^;]*|([^;]*))`,
  'gs',
);
/** RFC 8187: charset'language'value */
const EXTENDED_VALUE = /^([^']*)'[^']*'(.*)$/s;
/** RFC 2047, which is how .NET writes a name that is not ASCII. */
const ENCODED_WORD = /^=\?([\w-]+)\?b\?([a-z\d+/]*={0,2})\?=$/i;

/** What a part's headers say of it. */
export class PartHead {
  readonly type: string;
  readonly charset: string | undefined;
  readonly isFormData: boolean;
  readonly #parameters = new Map<string, Parameter>();

  constructor(headers: PartHeaders) {
    const { type, parameters } = parseContentType(headers['content-type']?.[0] ?? '');
    const disposition = headers['content-disposition']?.[0] ?? '';
    this.type = type || 'text/plain';
    this.charset = parameters.charset || undefined;
    this.isFormData = /^[ \t]*form-data[ \t]*(;|$)/i.test(disposition);
    for (const [, key = '', escaped, ...others] of disposition.matchAll(PARAMETER)) {
      const [literal, unclean, bare] = others;
      this.#parameters.set(key.trim().toLowerCase(), {
        raw: escaped ?? literal ?? unclean ?? (bare as string),
        style: escaped !== undefined ? 'escaped' : bare === undefined ? 'literal' : 'bare',
      });
    }
  }

  get isUpload(): boolean {
    return this.#parameters.has('filename') || this.#parameters.has('filename*');
  }

  /** For a name in ASCII, which needs no charset. */
  isField(name: string): boolean {
    return !this.isUpload && this.#parameters.get('name')?.raw === name;
  }

  async name(formCharset: string | undefined): Promise<string> {
    return (await this.#decoded('name', formCharset, "A field's name")) ?? '';
  }

  /** Without folders. */
  async filename(formCharset: string | undefined): Promise<string | undefined> {
    const path = await this.#decoded('filename', formCharset, "A file's name");
    const name = path?.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    return name === '.' || name === '..' ? '' : name;
  }

  async #decoded(
    key: string,
    formCharset: string | undefined,
    subject: string,
  ): Promise<string | undefined> {
    const decode = async (bytes: Buffer, label: string | undefined): Promise<string> =>
      (await Charset.named(label)).amidAscii.decode(bytes, subject);
    const plain = this.#parameters.get(key);
    const starred = this.#parameters.get(`${key}*`);
    const [, label, escapes] = EXTENDED_VALUE.exec(starred?.raw.trim() ?? '') ?? [];
    if (escapes !== undefined) return decode(percentDecoded(escapes), label);
    if (!plain && starred) throw malformed(`${key}* must look like UTF-8''a%20b`);
    if (!plain) return undefined;
    const [, wordLabel, base64] = ENCODED_WORD.exec(plain.raw) ?? [];
    if (base64) return decode(Buffer.from(base64, 'base64'), wordLabel);
    const bytes = Buffer.from(plain.raw, 'latin1');
    // A part's charset is that of its content. It speaks for a name only if nothing else can.
    const text = await decode(bytes, formCharset ?? (isUtf8(bytes) ? undefined : this.charset));
    return unescaped(text, plain.style);
  }
}

function unescaped(text: string, style: Parameter['style']): string {
  const name = style === 'escaped' ? text.replace(/\\(["\\])/g, '$1') : text;
  // Browsers write these three so (HTML, "multipart/form-data encoding").
  return (style === 'bare' ? name.trim() : name).replace(/%(22|0D|0A)/g, decodeURIComponent);
}
