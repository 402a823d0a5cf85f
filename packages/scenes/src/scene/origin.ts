/** A scheme, the longest name that DNS allows, and a port. */
const MAX_ORIGIN_LENGTH = 300;

/** Whether an origin that a client names may be parsed. A URL's punycode takes quadratic time. */
export function isSafeToParse(origin: string): boolean {
  return origin.length <= MAX_ORIGIN_LENGTH;
}
