import { isSigned, sign } from '@netscene/protocols/cluster/signature';
import { parseCookie, stringifySetCookie } from 'cookie';

export interface CookieOptions {
  /** Seconds, as in the header. Without this or `expires`, it lasts until the browser closes. */
  maxAge?: number;
  expires?: Date;
  domain?: string;
  /** `/` by default. */
  path?: string;
  httpOnly?: boolean;
  secure?: boolean;
  sameSite?: 'strict' | 'lax' | 'none';
  partitioned?: boolean;
  /** Signs the value, so that it appears in `req.signedCookies`. It can still be read. */
  signed?: boolean;
}

export type Cookies = Record<string, string | undefined>;

/** `s1.<signature>.<value>`, where 1 is the version of this form. */
const SIGNED = /^s1\.([0-9a-f]{64})\.(.*)$/s;

export function readCookies(header: string | undefined): Cookies {
  return parseCookie(header ?? '');
}

/** The first secret signs. The name is signed too, so that a value fits no other cookie. */
export function writeCookie(
  name: string,
  value: string,
  options: CookieOptions,
  secrets: readonly string[],
): string {
  const { signed, ...attributes } = options;
  const text = signed
    ? `s1.${sign(secrets[0] as string, 'cookie', `${name}=${value}`)}.${value}`
    : value;
  return stringifySetCookie(name, text, { path: '/', ...attributes });
}

/** The values of those cookies that any of the secrets has signed. */
export function verifiedCookies(cookies: Cookies, secrets: readonly string[]): Cookies {
  const verified: Cookies = Object.create(null);
  for (const [name, text = ''] of Object.entries(cookies)) {
    const [, signature, value] = SIGNED.exec(text) ?? [];
    if (
      signature &&
      secrets.some((secret) => isSigned(secret, 'cookie', `${name}=${value}`, signature))
    ) {
      verified[name] = value;
    }
  }
  return verified;
}
