import { pipeline, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import { HttpError } from './http-error.js';
import { quoted } from './quoted.js';

type Decompressor = Transform & zlib.Zlib;

interface Coding {
  name: string;
  /** Its decoder may take megabytes, whatever the size of the body. */
  hasLargeWindow: boolean;
  create(start: Buffer): Decompressor;
}

const MAX_CODINGS = 2;
/** Each piece is a trip to the thread pool, so they are larger than the default. */
const OPTIONS = { chunkSize: 64 * 1024 };
/** RFC 9659 limits the window to 8 MB. */
const ZSTD_WINDOW_LOG = 23;
const { createZstdDecompress: createZstd } = zlib as {
  createZstdDecompress?: (options: object) => Decompressor;
};

const CODINGS: Coding[] = [
  { name: 'gzip', hasLargeWindow: false, create: () => zlib.createGunzip(OPTIONS) },
  {
    name: 'deflate',
    hasLargeWindow: false,
    // RFC 9110, section 8.4.1.2: some senders leave out the zlib wrapper.
    create: (start) =>
      (hasZlibWrapper(start) ? zlib.createInflate : zlib.createInflateRaw)(OPTIONS),
  },
  { name: 'br', hasLargeWindow: true, create: () => zlib.createBrotliDecompress(OPTIONS) },
];
if (createZstd) {
  const params = { [Reflect.get(zlib.constants, 'ZSTD_d_windowLogMax')]: ZSTD_WINDOW_LOG };
  const create = (): Decompressor => createZstd({ ...OPTIONS, params });
  CODINGS.push({ name: 'zstd', hasLargeWindow: true, create });
}

/** Undoes a request's Content-Encoding, off the thread. */
export class Compression {
  readonly #codings: Coding[];
  readonly #maxSize: number;

  /** @throws HttpError 415 for a coding that is unknown, or too many */
  constructor(header: string, maxSize: number) {
    const names = header
      .toLowerCase()
      .split(',')
      .map((name) => name.trim())
      .filter((name) => name !== '' && name !== 'identity');
    if (names.length > MAX_CODINGS)
      throw new HttpError(415, `A Content-Encoding may have ${MAX_CODINGS} codings.`);
    this.#codings = names.map(codingNamed);
    this.#maxSize = maxSize;
  }

  get hasLargeWindow(): boolean {
    return this.#codings.some((coding) => coding.hasLargeWindow);
  }

  stream(body: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    return this.#codings.reduceRight((packed, coding) => undo(coding, packed, this.#maxSize), body);
  }
}

function codingNamed(name: string): Coding {
  const coding = CODINGS.find((one) => one.name === (name === 'x-gzip' ? 'gzip' : name));
  if (coding) return coding;
  const known = CODINGS.map((one) => one.name).join(', ');
  throw new HttpError(415, `The Content-Encoding ${quoted(name)} is not one of ${known}.`);
}

async function* undo(
  coding: Coding,
  packed: AsyncIterable<Buffer>,
  maxSize: number,
): AsyncGenerator<Buffer> {
  const source = packed[Symbol.asyncIterator]();
  const first = await source.next();
  // Some clients set the header on every request, also on those with no body.
  if (first.done) return;
  const decompressor = coding.create(first.value);
  let packedSize = 0;
  let sourceError: unknown;
  async function* input(): AsyncGenerator<Buffer> {
    try {
      for (let next: IteratorResult<Buffer> = first; !next.done; next = await source.next()) {
        packedSize += next.value.length;
        yield next.value;
      }
    } catch (error) {
      sourceError = error;
      throw error;
    }
  }
  pipeline(input, decompressor, () => {});
  let size = 0;
  try {
    for await (const piece of decompressor as AsyncIterable<Buffer>) {
      size += piece.length;
      if (size > maxSize)
        throw new HttpError(413, 'The body is larger than max_body_size once it is decompressed.');
      yield piece;
    }
    if (decompressor.bytesWritten < packedSize) throw new Error('more follows its end');
  } catch (cause) {
    if (cause === sourceError || cause instanceof HttpError) throw cause;
    const { message } = cause as Error;
    throw new HttpError(400, `The body is not valid ${coding.name}: ${message}.`, { cause });
  } finally {
    source.return?.().catch(() => {});
  }
}

/** No bare stream starts so: it would be a stored block whose padding is not zero. */
function hasZlibWrapper([first = 0]: Buffer): boolean {
  return (first & 0x0f) === 8;
}
