import { on } from 'node:events';
import { pipeline, Readable } from 'node:stream';
import Busboy from '@fastify/busboy';
import { collect } from './body-parsing.js';
import type { FormPart } from './forms.js';
import { HttpError } from './http-error.js';

type FileEvent = [
  name: string | undefined,
  stream: Readable,
  filename: string | undefined,
  coding: string,
  type: string,
];

/** The parts of a multipart/form-data body. A part that is not read is skipped. */
export async function* readParts(
  body: AsyncIterable<Buffer>,
  type: string,
  maxParts: number,
): AsyncGenerator<FormPart> {
  const parser = createParser(type, maxParts);
  const source = Readable.from(body, { objectMode: false });
  const open = new Set<Readable>();
  // A failure of the upload itself is passed on as it is. Any other is the form's.
  const explain = (error: unknown): unknown =>
    error instanceof HttpError || error instanceof DOMException ? error : malformed(error);
  parser.on('file', (_name, stream) => open.add(stream.on('error', () => {})));
  parser.on('partsLimit', () =>
    parser.destroy(new HttpError(413, `A form may have ${maxParts} parts.`)),
  );
  parser.on('error', (error) => {
    for (const stream of open) stream.destroy(error as Error);
  });
  const events = on(parser, 'file', { close: ['finish'] }) as AsyncIterable<FileEvent>;
  pipeline(source, parser, () => {});
  try {
    for await (const [name = '', stream, filename, , partType] of events) {
      const pieces = piecesOf(stream, explain);
      const bytes = (): Promise<Buffer> => collect(pieces);
      yield {
        name: unescaped(name),
        filename: filename && unescaped(filename),
        type: partType,
        body: pieces,
        bytes,
        text: async () => String(await bytes()),
      };
      await pieces.return(undefined);
      stream.resume();
    }
  } catch (error) {
    throw explain(error);
  } finally {
    source.destroy();
  }
}

function createParser(type: string, parts: number): InstanceType<typeof Busboy.Busboy> {
  try {
    // As a file, a field is streamed too, and so never cut off at a length.
    return new Busboy.Busboy({
      headers: { 'content-type': type },
      isPartAFile: () => true,
      limits: { parts },
    });
  } catch (error) {
    throw malformed(error);
  }
}

async function* piecesOf(
  stream: Readable,
  explain: (error: unknown) => unknown,
): AsyncGenerator<Buffer> {
  try {
    yield* stream.iterator({ destroyOnReturn: false });
  } catch (error) {
    throw explain(error);
  }
}

/** Browsers write these three so within a quoted name (HTML, "multipart/form-data encoding"). */
function unescaped(name: string): string {
  return name.replace(/%(22|0D|0A)/g, decodeURIComponent);
}

function malformed(cause: unknown): HttpError {
  return new HttpError(400, 'The multipart form is malformed or cut short.', { cause });
}
