import { STATUS_CODES } from 'node:http';
import { type Request, type Response, UNKNOWN_LENGTH } from '../exchange/exchange.js';
import type { Fields } from '../fields.js';

export const CHUNKED_FIELD = 'Transfer-Encoding: chunked\r\n';

/** RFC 9110 §8.6: these state their length even when it is 0. */
const METHODS_WITH_CONTENT = new Set(['POST', 'PUT', 'PATCH']);

export function lengthField(length: number): Fields {
  return `Content-Length: ${length}\r\n`;
}

export function upgradeFields(protocol: string): Fields {
  return `Connection: Upgrade\r\nUpgrade: ${protocol}\r\n`;
}

/** The field that frames a request's body, if it needs one. */
export function requestFraming({ method, length }: Request): Fields {
  if (length === UNKNOWN_LENGTH) return CHUNKED_FIELD;
  return length > 0 || METHODS_WITH_CONTENT.has(method) ? lengthField(length) : '';
}

export function requestHead(request: Request, hopFields: Fields): string {
  const { method, target, fields } = request;
  return `${method} ${target} HTTP/1.1\r\n${fields}${requestFraming(request)}${hopFields}\r\n`;
}

export function responseHead({ status, reason, fields }: Response, hopFields: Fields): string {
  return `HTTP/1.1 ${status} ${reason || (STATUS_CODES[status] ?? '')}\r\n${fields}${hopFields}\r\n`;
}

export function chunkHead(size: number): string {
  return `${size.toString(16)}\r\n`;
}

export function lastChunk(trailers: Fields): string {
  return `0\r\n${trailers}\r\n`;
}
