import { METHODS } from 'node:http';
import { TOKEN } from '../fields.js';
import { ProtocolError } from './protocol-error.js';

/** The target is visible ASCII without `#`: a fragment is never sent (RFC 9112 §3.2). */
const TIDY_LINE = new RegExp(`(${TOKEN}) ([!"$-~]+) HTTP/(\\d\\.\\d)\\r\\n`, 'y');
const LOOSE_LINE = new RegExp(`^(${TOKEN}) +([!"$-~\\x80-\\xff]+) +HTTP/(\\d\\.\\d)\\r\\n`);
/** The largest `max_head_size`. Escapes must not grow a head past what the next hop can be given. */
const MAX_ESCAPED_HEAD = 256 * 1024;

/** A list, since the pool's own requests have methods that no client may send. */
const KNOWN_METHODS = new Set([
  ...METHODS.filter((method) => method !== 'CONNECT'),
  // The rest of IANA's registry.
  ...['BASELINE-CONTROL', 'CHECKIN', 'LABEL', 'MKREDIRECTREF', 'MKWORKSPACE', 'ORDERPATCH'],
  ...['QUERY', 'UNCHECKOUT', 'UPDATE', 'UPDATEREDIRECTREF', 'VERSION-CONTROL'],
  // Varnish, and Microsoft's RPC over HTTP.
  ...['BAN', 'RPC_IN_DATA', 'RPC_OUT_DATA'],
]);

export function isKnownMethod(method: string): boolean {
  return KNOWN_METHODS.has(method);
}

/**
 * The whole first line of `head`, and then its method, target and version.
 * @throws ProtocolError
 */
export function matchRequestLine(head: string): RegExpExecArray {
  TIDY_LINE.lastIndex = 0;
  return TIDY_LINE.exec(head) ?? matchLoosely(head);
}

/** curl sends UTF-8 as it is typed. It is escaped here, so that nothing further on sees two spellings. */
function matchLoosely(head: string): RegExpExecArray {
  const line = LOOSE_LINE.exec(head);
  if (!line) throw new ProtocolError(400, 'The request line is malformed.');
  const raw = line[2] as string;
  line[2] = raw.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  if (head.length - raw.length + line[2].length > MAX_ESCAPED_HEAD)
    throw new ProtocolError(414, 'The request target is too long, once it is escaped.');
  return line;
}
