import { UNKNOWN_LENGTH } from '../exchange/exchange.js';
import { type Fields, listMembers, TEXT, TOKEN, trimmedSlice, withoutFields } from '../fields.js';
import { CONNECTION_SCHEMES } from './connection-auth.js';
import { GUARDED_NAMES, isLookAlike } from './look-alikes.js';
import { ProtocolError } from './protocol-error.js';

const FIELD_LINES = new RegExp(`(?:${TOKEN}:${TEXT}\\r\\n)*$`, 'y');
const CONTENT_LENGTH = /^\d{1,15}$/;

/** Fields that describe one connection or its framing, and so never cross a hop (RFC 9110 §7.6.1). */
export const HOP_FIELDS: ReadonlySet<string> = new Set([
  'connection',
  'content-length',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'transfer-encoding',
  'upgrade',
]);

/** What earlier proxies leave on a request. Whoever stamps it looks closer only if one is there. */
const TRACES = ['via', GUARDED_NAMES];
const NOTABLE = [...HOP_FIELDS, 'host', 'expect', ...TRACES].join('|');
const CONNECTION_LOGIN = `authorization:[ \\t]*(?:${CONNECTION_SCHEMES})`;

/** Checks and skips in one go the lines that mean nothing to us, which are most. */
const PLAIN_LINES = new RegExp(
  `(?:(?!(?:${NOTABLE}):|${CONNECTION_LOGIN})${TOKEN}:${TEXT}\\r\\n)*`,
  'iy',
);
const FIELD_LINE = new RegExp(`${TOKEN}:${TEXT}\\r\\n`, 'y');

/** A validated header section, split into what travels on and what is for this hop. */
export class FieldSection {
  fields: Fields = '';
  host: string | undefined;
  hostCount = 0;
  expect: string | undefined;
  upgrade: string | undefined;
  keepAlive: string | undefined;
  hasTraces = false;
  hasLookAlikes = false;
  authenticatesConnection = false;
  readonly connectionOptions: string[] = [];
  #contentLength: string | undefined;
  #transferEncoding: string | undefined;

  /** Parses the lines of `head` from `start` on. */
  constructor(head: string, start: number) {
    let keptFrom = start;
    for (let at = checkLines(PLAIN_LINES, head, start); at < head.length; ) {
      const next = checkLines(FIELD_LINE, head, at);
      const colon = head.indexOf(':', at);
      if (this.#consume(head.slice(at, colon).toLowerCase(), head.slice(colon + 1, next - 2))) {
        this.fields += head.slice(keptFrom, at);
        keptFrom = next;
      }
      at = checkLines(PLAIN_LINES, head, next);
    }
    this.fields += head.slice(keptFrom);
    this.#dropConnectionOptions();
  }

  hasConnectionOption(option: string): boolean {
    return this.connectionOptions.includes(option);
  }

  /** Whether the connection outlives this message (RFC 9112 §9.3). */
  persists(isHttp10: boolean): boolean {
    if (this.hasConnectionOption('close')) return false;
    return !isHttp10 || this.hasConnectionOption('keep-alive');
  }

  /** The length, UNKNOWN_LENGTH for chunked, or undefined if neither is given (RFC 9112 §6.3). */
  declaredLength(isHttp10: boolean): number | undefined {
    if (this.#transferEncoding !== undefined) {
      this.#checkChunked(this.#transferEncoding, isHttp10);
      return UNKNOWN_LENGTH;
    }
    if (this.#contentLength === undefined) return undefined;
    if (CONTENT_LENGTH.test(this.#contentLength)) return Number(this.#contentLength);
    throw new ProtocolError(400, 'Content-Length must be one decimal number, given once.');
  }

  #checkChunked(encoding: string, isHttp10: boolean): void {
    if (this.#contentLength !== undefined) {
      throw new ProtocolError(400, 'Both Content-Length and Transfer-Encoding are present.');
    }
    if (isHttp10) throw new ProtocolError(400, 'HTTP/1.0 has no Transfer-Encoding.');
    if (encoding.toLowerCase() === 'chunked') return;
    const codings = listMembers(encoding);
    if (codings.length > 1 && codings.indexOf('chunked') === codings.length - 1) {
      throw new ProtocolError(501, 'The only supported transfer coding is chunked.');
    }
    throw new ProtocolError(400, 'Transfer-Encoding must be "chunked", given once.');
  }

  /** Notes a field that matters to us, and says whether it stops here. */
  #consume(name: string, raw: string): boolean {
    const value = trimmedSlice(raw, 0, raw.length);
    switch (name) {
      case 'host':
        this.host = value;
        this.hostCount++;
        return false;
      case 'connection':
        if (value === 'keep-alive') this.connectionOptions.push(value);
        else for (const option of listMembers(value)) this.connectionOptions.push(option);
        return true;
      case 'content-length':
        this.#contentLength = joined(this.#contentLength, framingValue(raw, value));
        return true;
      case 'transfer-encoding':
        this.#transferEncoding = joined(this.#transferEncoding, framingValue(raw, value));
        return true;
      case 'expect':
        this.expect = joined(this.expect, value);
        return true;
      case 'upgrade':
        this.upgrade = joined(this.upgrade, value);
        return true;
      case 'keep-alive':
        this.keepAlive = value;
        return true;
      case 'authorization':
        // PLAIN_LINES has skipped those of any other scheme.
        this.authenticatesConnection = true;
        return false;
      default:
        if (HOP_FIELDS.has(name)) return true;
        this.hasTraces = true;
        this.hasLookAlikes ||= isLookAlike(name);
        return false;
    }
  }

  /** Connection may name more fields that stop here. Host is never one: the next hop needs it. */
  #dropConnectionOptions(): void {
    if (!this.connectionOptions.some((option) => option !== 'close' && !HOP_FIELDS.has(option)))
      return;
    const named = new Set(this.connectionOptions);
    this.fields = withoutFields(this.fields, (name) => name !== 'host' && named.has(name));
  }
}

/** Trailers, less any field that would pass for framing or routing if merged into the head. */
export function parseTrailers(section: string, connectionOptions: readonly string[] = []): Fields {
  checkLines(FIELD_LINES, section, 0);
  const named = new Set(connectionOptions);
  return withoutFields(section, (name) => {
    if (name === 'content-length' || name === 'transfer-encoding' || name === 'host') {
      throw new ProtocolError(400, 'A trailer may not carry framing fields, or Host.');
    }
    return (
      HOP_FIELDS.has(name) ||
      named.has(name) ||
      name.startsWith('x-forwarded-') ||
      isLookAlike(name)
    );
  });
}

/** The RFC allows a tab after a value, but parsers disagree on it, and on framing none may. */
function framingValue(raw: string, value: string): string {
  if (!raw.includes('\t', raw.indexOf(value))) return value;
  throw new ProtocolError(400, 'A tab follows Content-Length or Transfer-Encoding.');
}

function joined(earlier: string | undefined, value: string): string {
  return earlier === undefined ? value : `${earlier}, ${value}`;
}

/** Refuses the text unless `lines` matches at `start`, and returns where the match ends. */
function checkLines(lines: RegExp, text: string, start: number): number {
  lines.lastIndex = start;
  if (lines.test(text)) return lines.lastIndex;
  throw new ProtocolError(400, describeBadLine(text.slice(start)));
}

function describeBadLine(lines: string): string {
  if (/\r(?!\n)|(?<!\r)\n/.test(lines)) return 'A line ends with a bare CR or LF.';
  if (/^[ \t]/m.test(lines)) return 'A header line is folded, or starts with white space.';
  if (/^[^:\r\n]*[ \t]:/m.test(lines)) return 'A header name has white space before its colon.';
  return 'A header line has no colon, or has a character that is not allowed.';
}
