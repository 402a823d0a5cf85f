/** Schemes that log in a connection, and not a request (RFC 4559 §6). */
export const CONNECTION_SCHEMES = 'ntlm|negotiate|kerberos';

const CREDENTIALS = new RegExp(`(?:^|,)[ \\t]*(?:${CONNECTION_SCHEMES})`, 'i');

export function authenticatesConnection(authorization: string): boolean {
  return CREDENTIALS.test(authorization);
}
