import { Blob, File } from 'node:buffer';
import type { ContentType } from 'content-type';
import { collect, inOnePiece } from './body-parsing.js';
import { decodeText } from './charsets.js';
import type { FormEntry, FormPart } from './forms.js';
import { malformed, splitParts } from './multipart-framing.js';
import { PartHead } from './part-head.js';
import { quoted } from './quoted.js';
import { CHARSET_FIELD } from './url-encoded.js';

const MAX_CHARSET_FIELD = 1024;

interface HeadedPart {
  head: PartHead;
  content: AsyncIterable<Buffer>;
  /** As far as the form has declared it by now. */
  formCharset: string | undefined;
}

/** The parts of a multipart/form-data body, as they arrive. */
export async function* readParts(
  body: AsyncIterable<Buffer>,
  type: ContentType,
  maxParts: number,
): AsyncGenerator<FormPart> {
  for await (const { head, content, formCharset } of headedParts(body, type, maxParts)) {
    const name = await head.name(formCharset);
    const bytes = (): Promise<Buffer> => collect(content);
    yield {
      name,
      filename: await head.filename(formCharset),
      type: head.type,
      body: content,
      bytes,
      text: async () => textOf(await bytes(), name, head, formCharset),
    };
  }
}

/** Decodes only at the end, since `_charset_` may be the last field. */
export async function readEntries(
  body: AsyncIterable<Buffer>,
  type: ContentType,
  maxParts: number,
): Promise<FormEntry[]> {
  const parts: [PartHead, Buffer | Blob][] = [];
  let charset: string | undefined;
  for await (const { head, content, formCharset } of headedParts(body, type, maxParts)) {
    const bytes = await collect(content);
    // A blob copies its bytes, so they are let go at once.
    parts.push([head, head.isUpload ? new Blob([bytes]) : bytes]);
    charset = formCharset;
  }
  const entries: FormEntry[] = [];
  for (const [head, content] of parts) {
    const name = await head.name(charset);
    const value = Buffer.isBuffer(content)
      ? await textOf(content, name, head, charset)
      : new File([content], (await head.filename(charset)) ?? '', { type: head.type });
    entries.push([name, value]);
  }
  return entries;
}

async function* headedParts(
  body: AsyncIterable<Buffer>,
  { parameters }: ContentType,
  maxParts: number,
): AsyncGenerator<HeadedPart> {
  let named: string | undefined;
  for await (const part of splitParts(body, parameters.boundary, maxParts)) {
    const head = new PartHead(part.headers);
    if (!head.isFormData) continue;
    let { content } = part;
    if (!named && head.isField(CHARSET_FIELD)) {
      const label = await labelIn(content);
      named = String(label).trim();
      content = inOnePiece(async () => label);
    }
    yield { head, content, formCharset: named || parameters.charset || undefined };
  }
}

async function labelIn(content: AsyncIterable<Buffer>): Promise<Buffer> {
  let label = Buffer.alloc(0);
  for await (const piece of content) {
    if (label.length + piece.length > MAX_CHARSET_FIELD)
      throw malformed(`${CHARSET_FIELD} is too long to name a charset`);
    label = Buffer.concat([label, piece]);
  }
  return label;
}

/** A browser sends a file as it is on disk, so the form's charset says nothing of it. */
function textOf(
  bytes: Buffer,
  name: string,
  head: PartHead,
  formCharset: string | undefined,
): Promise<string> {
  return head.isUpload
    ? decodeText(bytes, head.charset, `The file in ${quoted(name)}`)
    : decodeText(bytes, head.charset ?? formCharset, `The field ${quoted(name)}`);
}
