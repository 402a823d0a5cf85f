import { badApp } from '@netscene/core/errors';
import { isFieldName, isFieldValue } from '@netscene/protocols/fields';
import type { Middleware } from '../scene/handlers.js';

const DEFAULTS = {
  // Which scripts and styles a page may load, only its app can say.
  'Content-Security-Policy': "base-uri 'self'; object-src 'none'; frame-ancestors 'self'",
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  // With no-referrer, a page's own forms would be posted with `Origin: null`.
  'Referrer-Policy': 'same-origin',
  // Browsers ignore it over plain HTTP (RFC 6797 §8.1).
  'Strict-Transport-Security': 'max-age=31536000',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'SAMEORIGIN',
};

/**
 * Middleware that sets the headers by which browsers protect a site. A scene may replace them.
 * @param changes by header name: another value, or false to leave it out
 */
export function securityHeaders(changes: Record<string, string | false> = {}): Middleware {
  const byKey = new Map<string, [string, string]>();
  for (const [name, value] of [...Object.entries(DEFAULTS), ...Object.entries(changes)]) {
    // An option of helmet's, such as `contentSecurityPolicy: false`, would silently do nothing.
    if (!isFieldName(name) || !name.includes('-'))
      throw badApp(`securityHeaders() takes header names such as X-Frame-Options, not ${name}`);
    if (value === false) byKey.delete(name.toLowerCase());
    else if (typeof value === 'string' && isFieldValue(value))
      byKey.set(name.toLowerCase(), [name, value]);
    else throw badApp(`securityHeaders() needs one line of text, or false, for ${name}`);
  }
  return (_req, res, next) => {
    for (const [name, value] of byKey.values()) res.header(name, value);
    return next();
  };
}
