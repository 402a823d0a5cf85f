const NEEDS_WORK = /[%"<>\\^`{}]/;
const ESCAPE_OR_UNSAFE = /%([0-9a-f]{2})|[%"<>\\^`{}]/gi;
/** What a path allows (RFC 3986 §3.3), and three more that browsers send as they are. */
const PLAIN = /[\w.~!$&'()*+,;=:@[\]|-]/;

export function pathOf(target: string): string {
  const queryAt = target.indexOf('?');
  return queryAt < 0 ? target : target.slice(0, queryAt);
}

/**
 * The path of a target, with one spelling for each character: as itself, or as an upper-case escape.
 * The router decodes, so a guard on `/admin` must also see `/%61dmin` as that.
 */
export function normalisedPath(target: string): string {
  const path = pathOf(target);
  if (!NEEDS_WORK.test(path)) return path;
  // A stray % becomes %25, so that it cannot form a new escape with what is decoded after it.
  return path.replace(ESCAPE_OR_UNSAFE, (found, hex: string | undefined) => {
    const code = hex ? Number.parseInt(hex, 16) : found.charCodeAt(0);
    const character = String.fromCharCode(code);
    return PLAIN.test(character) ? character : `%${(hex ?? code.toString(16)).toUpperCase()}`;
  });
}
