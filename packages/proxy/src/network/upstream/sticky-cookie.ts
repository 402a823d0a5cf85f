import { sign } from '@netscene/protocols/cluster/signature';
import type { Request } from '@netscene/protocols/exchange/exchange';
import { type Fields, fieldValue } from '@netscene/protocols/fields';
import { isHttps } from '@netscene/protocols/http1/forwarded';
import { parseCookie } from 'cookie';

/** What the cookie holds: the same at every proxy, and no address that a client could read or forge. */
export function stickyToken(upstreamId: string, secret: string): string {
  return sign(secret, 'sticky', upstreamId).slice(0, 20);
}

export function readStickyToken({ fields }: Request, cookie: string): string | undefined {
  return parseCookie(fieldValue(fields, 'cookie')?.replaceAll(', ', '; ') ?? '')[cookie];
}

export function stickyField({ fields }: Request, cookie: string, token: string): Fields {
  const secure = isHttps(fieldValue(fields, 'x-forwarded-proto')) ? '; Secure' : '';
  return `Set-Cookie: ${cookie}=${token}; Path=/; HttpOnly; SameSite=Lax${secure}\r\n`;
}
