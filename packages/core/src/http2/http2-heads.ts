import type { OutgoingHttpHeaders } from 'node:http2';
import { NO_BYTES } from '@netscene/protocols/exchange/exchange';
import { FAILURES } from '@netscene/protocols/exchange/failure';
import type { BodyLimits } from '@netscene/protocols/http1/body-reader';
import {
  type Fields,
  forEachField,
  isFieldName,
  isFieldValue,
} from '@netscene/protocols/http1/fields';
import { ProtocolError } from '@netscene/protocols/http1/protocol-error';
import { parseRequestHead, type RequestHead } from '@netscene/protocols/http1/request-head';
import { CHUNKED_FIELD } from '@netscene/protocols/http1/serialize';

/**
 * Writes the head as HTTP/1.1 and parses that, so that one set of rules holds for both versions.
 * @throws ProtocolError
 */
export function toRequest(raw: string[], hasNoBody: boolean, limits: BodyLimits): RequestHead {
  const pairs = pairsOf(raw);
  const valuesOf = (wanted: string): string[] =>
    pairs.filter(([name]) => name === wanted).map(([, value]) => value);
  const hosts = new Set([...valuesOf(':authority'), ...valuesOf('host')]);
  const cookies = valuesOf('cookie');
  const head =
    `${valuesOf(':method')} ${valuesOf(':path')} HTTP/1.1\r\n` +
    toFields([...hosts].map((host) => ['Host', host])) +
    toFields(pairs.filter(([name]) => !/^(:.*|host|cookie)$/.test(name))) +
    // RFC 9113 §8.2.3: HTTP/1.1 wants the crumbs joined.
    toFields(cookies.length > 0 ? [['cookie', cookies.join('; ')]] : []) +
    (hasNoBody || valuesOf('content-length').length > 0 ? '' : CHUNKED_FIELD);
  if (head.length > limits.maxHeadSize)
    throw new ProtocolError(431, 'The request head is larger than max_head_size.');
  const request = parseRequestHead(head);
  if (request.length > limits.maxBodySize) throw new ProtocolError(413, FAILURES.too_large.message);
  if (request.length === 0) request.body = NO_BYTES;
  return request;
}

/** @throws ProtocolError */
export function pairsOf(raw: string[]): [string, string][] {
  const pairs = raw.flatMap((name, index): [string, string][] =>
    index % 2 ? [] : [[name, raw[index + 1] ?? '']],
  );
  if (pairs.every(([name, value]) => isFieldName(name.replace(/^:/, '')) && isFieldValue(value)))
    return pairs;
  throw new ProtocolError(400, 'A header has a character that is not allowed.');
}

export function toFields(pairs: string[][]): Fields {
  return pairs.map(([name, value]) => `${name}: ${value}\r\n`).join('');
}

/** Repeats are joined, since node:http2 throws on those of a field that it thinks single. */
export function toHeaders(fields: Fields): OutgoingHttpHeaders {
  const headers: Record<string, string | string[]> = Object.create(null);
  forEachField(fields, (name, value) => {
    const earlier = headers[name];
    if (name === 'set-cookie') headers[name] = [earlier ?? [], value].flat();
    else if (name !== 'http2-settings')
      headers[name] = earlier === undefined ? value : `${earlier}, ${value}`;
  });
  return headers;
}
