// CGI, WSGI and PHP turn the punctuation of a header's name into `_`. So a client's X_Forwarded_For
// would be merged there with our X-Forwarded-For, and its Content_Length could pass for framing.

const MARK = "[!#$%&'*+\\-.^_`|~]";

/** Matches the names that a proxy vouches for, with any punctuation. */
export const GUARDED_NAMES = [
  'x-forwarded-[^:\\r]*',
  'x-request-id',
  'x-real-ip',
  'content-length',
  'transfer-encoding',
]
  .join('|')
  .replaceAll('-', () => MARK);

const GUARDED_NAME = new RegExp(`^(?:${GUARDED_NAMES})$`);

export function isLookAlike(lowerCaseName: string): boolean {
  return /[^a-z0-9-]/.test(lowerCaseName) && GUARDED_NAME.test(lowerCaseName);
}
