/**
 * The path of a target, with one spelling for each character: as itself where a path allows that.
 * The router decodes, so a guard on `/admin` must also see `/%61dmin` as that.
 */
export function normalisedPath(target: string): string {
  const queryAt = target.indexOf('?');
  const path = queryAt < 0 ? target : target.slice(0, queryAt);
  // A broken escape is left whole, for the router to refuse.
  if (!path.includes('%') || /%(?![0-9a-f]{2})/i.test(path)) return path;
  return path.replace(/%(..)/g, (escaped, hex) => {
    const character = String.fromCharCode(Number.parseInt(hex, 16));
    return /[\w.~!$&'()*+,;=:@-]/.test(character) ? character : escaped.toUpperCase();
  });
}
