const MAX_LENGTH = 60;

/** A client's text for an error message: short, and on one line. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text);
}
