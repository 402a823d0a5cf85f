import { HttpError } from './http-error.js';

/** A part as it was sent. Its head has one character for each byte. */
export interface RawPart {
  readonly head: string;
  readonly content: AsyncIterable<Buffer>;
}

const CR = 0x0d;
const CLOSING = Buffer.from('--');
const BLANK_LINE = Buffer.from('\r\n\r\n');
const MAX_HEAD_SIZE = 80 * 1024;
/** RFC 2046 allows 70. */
const MAX_BOUNDARY = 252;

/**
 * Splits a multipart body (RFC 2046, section 5.1.1). Content that is not read is skipped.
 * Not busboy, which decodes names before their charset is known, and hides a part's headers.
 */
export async function* splitParts(
  body: AsyncIterable<Buffer>,
  boundary: string | undefined,
  maxParts: number,
): AsyncGenerator<RawPart> {
  if (!boundary || boundary.length > MAX_BOUNDARY)
    throw malformed(`its Content-Type needs a boundary of 1 to ${MAX_BOUNDARY} characters`);
  const delimiter = Buffer.from(`\r\n--${boundary}`, 'latin1');
  const scanner = new Scanner(body);
  try {
    await new Content(scanner, delimiter).skipRest();
    for (let count = 1; !(await scanner.skip(CLOSING)); count++) {
      if (count > maxParts) throw new HttpError(413, `A form may have ${maxParts} parts.`);
      const head = await readHead(scanner, delimiter);
      const content = new Content(scanner, delimiter);
      yield { head, content: content.pieces };
      await content.skipRest();
    }
    // A compressed body's checksum comes last.
    await scanner.drain();
  } finally {
    scanner.close();
  }
}

async function readHead(scanner: Scanner, delimiter: Buffer): Promise<string> {
  let head = '';
  for (;;) {
    const piece = await scanner.pieceBefore(BLANK_LINE);
    if (!piece) break;
    head += piece.toString('latin1');
    if (head.length > MAX_HEAD_SIZE) throw malformed("a part's headers are over 80 KB");
  }
  if (!/^[ \t]*(\r\n|$)/.test(head)) throw malformed('a line only begins like its boundary');
  if (head.includes(delimiter.toString('latin1')))
    throw malformed("no blank line follows a part's headers");
  return head;
}

/** What comes before the next delimiter: a part's content, or the preamble. */
class Content {
  readonly pieces: AsyncGenerator<Buffer> = this.#read();
  readonly #scanner: Scanner;
  readonly #delimiter: Buffer;
  #isOver: boolean | undefined;

  constructor(scanner: Scanner, delimiter: Buffer) {
    this.#scanner = scanner;
    this.#delimiter = delimiter;
  }

  async skipRest(): Promise<void> {
    await this.pieces.return(undefined);
    while (await this.#next());
  }

  async *#read(): AsyncGenerator<Buffer> {
    for (let piece = await this.#next(); piece; piece = await this.#next()) yield piece;
  }

  async #next(): Promise<Buffer | undefined> {
    // Where there is no content, the delimiter may lack its own line end.
    this.#isOver ??= await this.#scanner.skip(this.#delimiter.subarray('\r\n'.length));
    const piece = this.#isOver ? undefined : await this.#scanner.pieceBefore(this.#delimiter);
    this.#isOver = !piece;
    return piece;
  }
}

/** Reads a stream up to markers that begin with a CR, and asks it for no more than that takes. */
class Scanner {
  readonly #source: AsyncIterator<Buffer>;
  #unread: Buffer = Buffer.alloc(0);
  #failure: unknown;

  constructor(body: AsyncIterable<Buffer>) {
    this.#source = body[Symbol.asyncIterator]();
  }

  /** Undefined once `marker` is reached, which is then passed. */
  async pieceBefore(marker: Buffer): Promise<Buffer | undefined> {
    for (;;) {
      const found = this.#unread.indexOf(marker);
      if (found === 0) return void this.#take(marker.length);
      const size = found > 0 ? found : this.#sizeBeforeStartOf(marker);
      if (size > 0) return this.#take(size);
      await this.#readMore();
    }
  }

  /** Passes `marker` if it comes next. */
  async skip(marker: Buffer): Promise<boolean> {
    for (;;) {
      const size = Math.min(this.#unread.length, marker.length);
      if (marker.compare(this.#unread, 0, size, 0, size) !== 0) return false;
      if (size === marker.length) break;
      await this.#readMore();
    }
    this.#take(marker.length);
    return true;
  }

  async drain(): Promise<void> {
    while (!(await this.#source.next()).done);
  }

  /** Does not wait, as a read may still be waiting for the client. */
  close(): void {
    this.#source.return?.().catch(() => {});
  }

  #take(size: number): Buffer {
    const piece = this.#unread.subarray(0, size);
    this.#unread = this.#unread.subarray(size);
    return piece;
  }

  /** The last bytes may be the first of `marker`. */
  #sizeBeforeStartOf(marker: Buffer): number {
    const unread = this.#unread;
    let at = unread.indexOf(CR, Math.max(0, unread.length - marker.length));
    while (at >= 0 && !unread.subarray(at).equals(marker.subarray(0, unread.length - at)))
      at = unread.indexOf(CR, at + 1);
    return at < 0 ? unread.length : at;
  }

  async #readMore(): Promise<void> {
    // A scene may catch the error of one part, and ask for the next.
    if (this.#failure) throw this.#failure;
    try {
      const { done, value } = await this.#source.next();
      if (done) throw malformed('it ends before its closing boundary');
      this.#unread = this.#unread.length > 0 ? Buffer.concat([this.#unread, value]) : value;
    } catch (error) {
      this.#failure = error;
      throw error;
    }
  }
}

export function malformed(reason: string): HttpError {
  return new HttpError(400, `The multipart form is malformed: ${reason}.`);
}
