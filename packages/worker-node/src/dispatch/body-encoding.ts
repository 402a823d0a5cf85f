import { asBuffer } from '@netscene/protocols/bytes';
import { NO_BYTES } from '@netscene/protocols/exchange/exchange';
import type { Fields } from '@netscene/protocols/http1/fields';

export const TEXT_TYPE = 'Content-Type: text/plain; charset=utf-8\r\n';
export const BYTES_TYPE = 'Content-Type: application/octet-stream\r\n';
const JSON_TYPE = 'Content-Type: application/json; charset=utf-8\r\n';

export function isStream(body: unknown): body is AsyncIterable<unknown> {
  return typeof body === 'object' && body !== null && Symbol.asyncIterator in body;
}

/** Undefined for anything but text and bytes. */
export function toBytes(value: unknown): Buffer | undefined {
  if (typeof value === 'string') return Buffer.from(value);
  if (ArrayBuffer.isView(value)) return asBuffer(value);
  return value instanceof ArrayBuffer ? Buffer.from(value) : undefined;
}

/** A scene's return value as bytes, with the type that it has unless the scene says otherwise. */
export function encodeBody(body: unknown): { bytes: Buffer; typeField: Fields } {
  if (body === undefined) return { bytes: NO_BYTES, typeField: '' };
  const bytes = toBytes(body);
  if (bytes) return { bytes, typeField: typeof body === 'string' ? TEXT_TYPE : BYTES_TYPE };
  const json = JSON.stringify(body);
  if (json === undefined) throw new TypeError(`a scene cannot answer with a ${typeof body}`);
  return { bytes: Buffer.from(json), typeField: JSON_TYPE };
}
