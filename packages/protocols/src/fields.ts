/**
 * Header or trailer fields, as validated `name: value` lines that each end in CRLF.
 * One latin1 string keeps order, case and repeats, and crosses a hop without being taken apart.
 */
export type Fields = string;

export const TOKEN = "[!#$%&'*+\\-.^_`|~0-9A-Za-z]+";
/** Tab, visible ASCII and obs-text (RFC 9110 §5.5). */
export const TEXT = '[\\t\\x20-\\x7e\\x80-\\xff]*';

const FIELD_NAME = new RegExp(`^${TOKEN}$`);
const FIELD_VALUE = new RegExp(`^${TEXT}$`);

export function isFieldName(name: string): boolean {
  return FIELD_NAME.test(name);
}

export function isFieldValue(value: string): boolean {
  return FIELD_VALUE.test(value);
}

/** Calls `visit` with each field's lower-case name, its value, and its whole line. */
export function forEachField(
  fields: Fields,
  visit: (name: string, value: string, line: string) => void,
): void {
  for (let start = 0; start < fields.length; ) {
    const colon = fields.indexOf(':', start);
    const end = fields.indexOf('\r\n', start);
    if (colon < 0 || end < 0) return;
    const name = fields.slice(start, colon).toLowerCase();
    visit(name, trimmedSlice(fields, colon + 1, end), fields.slice(start, end + 2));
    start = end + 2;
  }
}

/** The values of the fields with this lower-case name, joined with commas. */
export function fieldValue(fields: Fields, wanted: string): string | undefined {
  let joined: string | undefined;
  forEachField(fields, (name, value) => {
    if (name === wanted) joined = joined === undefined ? value : `${joined}, ${value}`;
  });
  return joined;
}

/** By lower-case name, with repeats joined. */
export function headersOf(fields: Fields): Record<string, string | undefined> {
  const headers: Record<string, string | undefined> = Object.create(null);
  forEachField(fields, (name, value) => {
    const earlier = headers[name];
    headers[name] =
      earlier === undefined ? value : earlier + (name === 'cookie' ? '; ' : ', ') + value;
  });
  return headers;
}

export function withoutFields(fields: Fields, unwanted: (name: string) => boolean): Fields {
  let kept = '';
  forEachField(fields, (name, _value, line) => {
    if (!unwanted(name)) kept += line;
  });
  return kept;
}

/** The lower-case members of a comma-separated value. */
export function listMembers(value: string): string[] {
  return value
    .toLowerCase()
    .split(',')
    .map((member) => trimmedSlice(member, 0, member.length))
    .filter((member) => member !== '');
}

/** Trims spaces and tabs only: `trim` would also take 0xa0, which is part of a value. */
export function trimmedSlice(text: string, from: number, to: number): string {
  let start = from;
  let end = to;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

function isBlank(code: number): boolean {
  return code === 0x20 || code === 0x09;
}
