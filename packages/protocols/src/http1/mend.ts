// Responses that curl or another proxy would take, written out again so that the strict parser does.
// Requests get no such help: an attacker picks their bytes, and a hop before us may read them otherwise.

import {
  type Fields,
  fieldValue,
  isFieldName,
  listMembers,
  trimmedSlice,
  withoutFields,
} from '../fields.js';
import { ProtocolError } from './protocol-error.js';
import { CHUNKED_FIELD } from './serialize.js';

/** IIS may add a substatus, as in 401.1. */
const STATUS_LINE = /^HTTP\/1\.\d[ \t]+([1-9]\d\d)(?:\.\d+)?(?:[ \t](.*))?$/i;
const CONTROLS = /[^\t\n\x20-\x7e\x80-\xff]/g;

/** @throws ProtocolError if there is no status, or the lengths differ */
export function mendResponseHead(head: string): string {
  const [statusLine = '', ...lines] = linesOf(head.replace(/^\r?\n/, ''));
  const [, status, reason = ''] = STATUS_LINE.exec(statusLine) ?? [];
  if (!status) throw new ProtocolError(502, 'The status line is malformed.');
  const fields = fieldsOf(lines);
  // As 1.1, which may be chunked. The version says nothing else here, since the connection is closed.
  return `HTTP/1.1 ${status} ${trimmed(reason)}\r\n${withoutFraming(fields)}${framingOf(fields)}`;
}

export function mendTrailers(section: string): Fields {
  return withoutFields(withoutFraming(fieldsOf(linesOf(section))), (name) => name === 'host');
}

/** A control character becomes a space (RFC 9110 §5.5), so a bare CR starts no line. */
function linesOf(text: string): string[] {
  return text.replace(CONTROLS, ' ').split('\n');
}

/** Unfolds (RFC 9112 §5.2), drops space before a colon (§5.1), and leaves out what is no field. */
function fieldsOf(lines: string[]): Fields {
  const unfolded: string[] = [];
  for (const line of lines) {
    if (!/^[ \t]/.test(line)) unfolded.push(trimmed(line));
    else if (unfolded.length > 0) unfolded.push(`${unfolded.pop()} ${trimmed(line)}`);
  }
  let fields = '';
  for (const line of unfolded) {
    const colon = line.indexOf(':');
    const name = trimmedSlice(line, 0, Math.max(0, colon));
    if (isFieldName(name)) fields += `${name}: ${trimmedSlice(line, colon + 1, line.length)}\r\n`;
  }
  return fields;
}

function framingOf(fields: Fields): Fields {
  const codings = listMembers(fieldValue(fields, 'transfer-encoding') ?? '');
  if (codings.some((coding) => coding !== 'chunked' && coding !== 'identity'))
    throw new ProtocolError(502, 'The only supported transfer coding is chunked.');
  // RFC 9112 §6.3: it overrides a length. Gateways that copy headers name it twice, and apply it once.
  if (codings.includes('chunked')) return CHUNKED_FIELD;
  const declared = fieldValue(fields, 'content-length');
  if (declared === undefined) return '';
  // RFC 9110 §8.6: one length may be repeated.
  const lengths = new Set(listMembers(declared).map((length) => length.replace(/^\+/, '')));
  if (lengths.size !== 1) throw new ProtocolError(502, 'Content-Length must be one number.');
  return `Content-Length: ${[...lengths].join()}\r\n`;
}

function withoutFraming(fields: Fields): Fields {
  return withoutFields(fields, (name) => name === 'content-length' || name === 'transfer-encoding');
}

function trimmed(text: string): string {
  return trimmedSlice(text, 0, text.length);
}
