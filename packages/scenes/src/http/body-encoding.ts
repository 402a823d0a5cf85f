import { asBuffer, ownCopy } from '@netscene/protocols/bytes';
import { NO_BYTES } from '@netscene/protocols/exchange/exchange';
import { isHtml } from '../scene/html.js';

const TEXT_TYPE = 'text/plain; charset=utf-8';
const HTML_TYPE = 'text/html; charset=utf-8';
const JSON_TYPE = 'application/json; charset=utf-8';
const BYTES_TYPE = 'application/octet-stream';

export function isStream(body: unknown): body is AsyncIterable<unknown> {
  return typeof body === 'object' && body !== null && Symbol.asyncIterator in body;
}

/** A scene's return value as text or bytes, with the type that it has unless the scene says otherwise. */
export function encodeBody(body: unknown): { content: string | Buffer; type: string | undefined } {
  if (body === undefined) return { content: NO_BYTES, type: undefined };
  const content = contentOf(body);
  if (content !== undefined) return { content, type: typeOfPiece(body) };
  const json = JSON.stringify(body);
  if (json === undefined) throw new TypeError(`a scene cannot answer with a ${typeof body}`);
  return { content: json, type: JSON_TYPE };
}

export function toBytes(content: string | Uint8Array): Buffer {
  return typeof content === 'string' ? Buffer.from(content) : asBuffer(content);
}

export function typeOfPiece(piece: unknown): string {
  if (typeof piece === 'string') return TEXT_TYPE;
  return isHtml(piece) ? HTML_TYPE : BYTES_TYPE;
}

/** The pieces of a stream as bytes. `first` is a result that has already been asked for. */
export async function* encodePieces(
  first: Promise<IteratorResult<unknown>> | undefined,
  iterator: AsyncIterator<unknown>,
): AsyncGenerator<Buffer> {
  for (let next = await (first ?? iterator.next()); !next.done; next = await iterator.next()) {
    const content = contentOf(next.value);
    if (content === undefined)
      throw new TypeError(`a streamed body must yield text or bytes, not ${typeof next.value}`);
    yield toBytes(content);
  }
}

/** For a reader that asks for the next piece while it holds the last, whose buffer may be refilled. */
export async function* copiesOf(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const piece of pieces) yield ownCopy(piece);
}

function contentOf(value: unknown): string | Buffer | undefined {
  if (typeof value === 'string' || isHtml(value)) return value.toString();
  if (ArrayBuffer.isView(value)) return asBuffer(value);
  return value instanceof ArrayBuffer ? Buffer.from(value) : undefined;
}
