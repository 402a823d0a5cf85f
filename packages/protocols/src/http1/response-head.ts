import { type Response, UNKNOWN_LENGTH } from '../exchange/exchange.js';
import { TEXT } from '../fields.js';
import { type Framing, UNTIL_CLOSE } from './body-reader.js';
import { FieldSection } from './field-section.js';
import type { InputBuffer } from './input-buffer.js';
import { mendResponseHead } from './mend.js';
import { ProtocolError } from './protocol-error.js';

export interface ResponseHead extends Response {
  framing: Framing;
  keepAlive: boolean;
  /** How long the server says that it keeps an idle connection. */
  idleHintMs: number | undefined;
  upgrade: string;
  connectionOptions: readonly string[];
}

export const MAX_INTERIM_RESPONSES = 16;

const STATUS_LINE = new RegExp(`HTTP/1\\.([01]) ([1-9]\\d\\d)(?: (${TEXT}))?\\r\\n`, 'y');
const FIRST_BYTES = Buffer.from('Hh\r\n');
const IDLE_HINT = /\btimeout=(\d+)/i;

/** RFC 9112 §6.3: these end with their head, whatever their fields say. */
export function hasNoBody(method: string, status: number): boolean {
  return method === 'HEAD' || status < 200 || status === 204 || status === 304;
}

/** RFC 9110 §15.3.6: a 205 has no content either, although it is framed like any other. */
export function hasNoContent(method: string, status: number): boolean {
  return hasNoBody(method, status) || status === 205;
}

/**
 * Takes the next head of a response to `method` from `input`, once all of it is there.
 * One that has to be mended sets `input.isUntidy`.
 * @throws ProtocolError
 */
export function readResponseHead(
  input: InputBuffer,
  method: string,
  maxSize: number,
): ResponseHead | undefined {
  const head = input.takeLooseSection(maxSize);
  if (head === undefined) {
    if (input.size >= maxSize) throw new ProtocolError(502, 'The response head is too large.');
    if (input.size === 0 || FIRST_BYTES.includes(input.peek(0) as number)) return undefined;
    throw new ProtocolError(502, 'This is not an HTTP response.');
  }
  try {
    return parseResponseHead(head, method);
  } catch {
    input.isUntidy = true;
    return parseResponseHead(mendResponseHead(head), method);
  }
}

function parseResponseHead(head: string, method: string): ResponseHead {
  STATUS_LINE.lastIndex = 0;
  const line = STATUS_LINE.exec(head);
  if (!line) throw new ProtocolError(502, 'The status line is malformed.');
  const isHttp10 = line[1] === '0';
  const status = Number(line[2]);
  const section = new FieldSection(head, line[0].length);
  const length = section.declaredLength(isHttp10);
  const framing = hasNoBody(method, status) ? 0 : (length ?? UNTIL_CLOSE);
  const hint = section.keepAlive && IDLE_HINT.exec(section.keepAlive);
  return {
    status,
    reason: line[3] ?? '',
    fields: section.fields,
    length: length ?? UNKNOWN_LENGTH,
    body: undefined,
    framing,
    keepAlive: framing !== UNTIL_CLOSE && section.persists(isHttp10),
    idleHintMs: hint ? Number(hint[1]) * 1000 : undefined,
    upgrade: section.upgrade?.toLowerCase() ?? '',
    connectionOptions: section.connectionOptions,
  };
}
