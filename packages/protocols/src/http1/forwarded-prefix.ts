type Headers = Record<string, string | undefined>;

export const PREFIX_FIELD = 'x-forwarded-prefix';

/**
 * Marks a prefix that no trusted proxy has vouched for, and leaves it for an app to read.
 * No client can add or remove the mark, since Connection never crosses a hop.
 */
export const UNVOUCHED_PREFIX_MARK = `Connection: ${PREFIX_FIELD}\r\n`;

/** Only a plain path, which can name no other host, and end no cookie attribute. */
const PREFIX = /^(?:\/(?!\.\.?(?:\/|$))[\w.~%-]+)+$/;

export function hasUnvouchedPrefix(headers: Headers): boolean {
  return headers.connection === PREFIX_FIELD;
}

/** What a proxy has taken off the start of the path, or ''. */
export function strippedPrefix(headers: Headers): string {
  const prefix = headers[PREFIX_FIELD]?.replace(/\/$/, '') ?? '';
  return PREFIX.test(prefix) && !hasUnvouchedPrefix(headers) ? prefix : '';
}
