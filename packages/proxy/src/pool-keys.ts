import { duration, flag, integer, named, oneOf, section, text } from '@netscene/core/config/values';
import { isFieldName } from '@netscene/protocols/fields';
import type { z } from 'zod';

// Sections that stand at the top of the file and in a pool. A pool's replaces the top's key by key,
// so their defaults are left to whoever uses them.

export type StickyCookie = z.output<typeof stickyCookie>;
export type HealthCheck = z.output<typeof healthCheck>;

export const stickyCookie = named(
  section({
    name: text('a cookie name', isFieldName),
    same_site: oneOf(['lax', 'strict', 'none']).optional(),
    secure: flag().optional(),
    domain: text('a domain such as example.com', (name) => /^[\w.-]{1,253}$/.test(name)).optional(),
    path: text('a path that starts with /', (path) => /^\/[!-:<-~]*$/.test(path)).optional(),
    // Browsers keep none for longer.
    max_age: duration(1000, '400d').optional(),
  }).refine(({ same_site, secure }) => same_site !== 'none' || secure !== false, {
    path: ['secure'],
    error: 'browsers refuse a cookie with same_site: none that is not secure. Remove this key.',
  }),
);

export const healthCheck = section({
  path: text('a path that starts with /', (path) => /^\/[!-~]*$/.test(path)).optional(),
  host: text('a host name, with a port or without', (host) =>
    /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i.test(host),
  ).optional(),
  interval: duration().optional(),
  timeout: duration().optional(),
  failures: integer(1, 100).optional(),
});
