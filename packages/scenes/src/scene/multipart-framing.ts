import { on } from 'node:events';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import Busboy from '@fastify/busboy';
import { HttpError } from './http-error.js';

/** By lower-case name. A value has one character for each byte. */
export type PartHeaders = Partial<Record<string, string[]>>;

export interface RawPart {
  readonly headers: PartHeaders;
  readonly content: AsyncIterable<Buffer>;
}

/** RFC 2046 allows 70. */
const MAX_BOUNDARY = 252;

/**
 * Splits a multipart body. Content that is not read is skipped. It uses only busboy's lower layer,
 * since the upper one decodes names before their charset is known, and hides a part's headers.
 */
export async function* splitParts(
  body: AsyncIterable<Buffer>,
  boundary: string | undefined,
  maxParts: number,
): AsyncGenerator<RawPart> {
  if (!boundary || boundary.length > MAX_BOUNDARY)
    throw malformed(`its Content-Type needs a boundary of 1 to ${MAX_BOUNDARY} characters`);
  const parser = new Busboy.Dicer({ boundary });
  const source = Readable.from(body, { objectMode: false });
  const streams: Readable[] = [];
  let failure: unknown;
  const fail = (error: unknown): void => {
    failure ??= error;
    for (const stream of [source, parser, ...streams]) stream.destroy(failure as Error);
  };
  parser.on('part', (stream: Readable) => {
    stream.on('error', () => {}).on('header', (headers) => parser.emit('headed', headers, stream));
    if (streams.push(stream) > maxParts)
      fail(new HttpError(413, `A form may have ${maxParts} parts.`));
  });
  parser.on('error', () => fail(malformed('it ends before its closing boundary')));
  const parts = on(parser, 'headed', { close: ['finish'] }) as AsyncIterable<
    [PartHeaders, Readable]
  >;
  // A failure of the upload itself is passed on as it is.
  source.on('error', fail).pipe(parser);
  async function* contentOf(stream: Readable): AsyncGenerator<Buffer> {
    try {
      yield* stream.iterator({ destroyOnReturn: false });
    } catch (error) {
      throw failure ?? error;
    }
  }
  try {
    for await (const [headers, stream] of parts) {
      const content = contentOf(stream);
      yield { headers, content };
      await content.return(undefined);
      stream.resume();
    }
    // A compressed body's checksum comes last.
    await finished(source.unpipe().resume());
  } catch (error) {
    throw failure ?? error;
  } finally {
    source.destroy();
  }
}

export function malformed(reason: string): HttpError {
  return new HttpError(400, `The multipart form is malformed: ${reason}.`);
}
