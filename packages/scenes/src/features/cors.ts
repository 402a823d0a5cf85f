import { badApp } from '@netscene/core/errors';
import type { Middleware } from '../scene/handlers.js';

interface CorsOptions {
  /** Origins such as `https://example.com`, or a test for one. By default, any. */
  origin?: string | readonly string[] | ((origin: string) => boolean);
  /** By default, whichever the browser asks for. */
  methods?: readonly string[];
  /** The request headers to allow. By default, whichever the browser asks for. */
  headers?: readonly string[];
  exposeHeaders?: readonly string[];
  /** Allows cookies. It needs `origin`. */
  credentials?: boolean;
  /** For how many seconds a browser may remember a preflight. */
  maxAge?: number;
}

/** Middleware that lets pages of other origins call the app, and answers their preflights. */
export function cors(options: CorsOptions = {}): Middleware {
  const {
    origin: allowed = '*',
    methods,
    headers,
    exposeHeaders,
    credentials,
    maxAge,
    ...others
  } = options;
  // A misspelt `origin` would otherwise let every page in.
  const [unknown] = Object.keys(others);
  if (unknown) throw badApp(`cors() has no option ${unknown}`);
  const isOpen = [allowed].flat().includes('*');
  if (isOpen && credentials) {
    throw badApp('cors() with credentials needs a list of origins');
  }
  const allows =
    typeof allowed === 'function' ? allowed : (origin: string) => [allowed].flat().includes(origin);

  return (req, res, next) => {
    const { origin, 'access-control-request-method': method } = req.headers;
    const grant = (name: string, value: unknown): unknown =>
      value === undefined || res.header(`Access-Control-${name}`, String(value));
    const isAllowed = isOpen || (origin !== undefined && allows(origin));
    if (!isOpen) res.header('Vary', 'Origin');
    if (isAllowed) {
      grant('Allow-Origin', isOpen ? '*' : origin);
      grant('Allow-Credentials', credentials || undefined);
      grant('Expose-Headers', exposeHeaders);
    }
    if (req.method !== 'OPTIONS' || origin === undefined || method === undefined) return next();

    if (isAllowed) {
      grant('Allow-Methods', methods ?? method);
      grant('Allow-Headers', headers ?? req.headers['access-control-request-headers']);
      grant('Max-Age', maxAge);
    }
    return res
      .header('Vary', 'Access-Control-Request-Method, Access-Control-Request-Headers')
      .status(204);
  };
}
