import { orOff, section } from '@netscene/core/config/structures';
import { domainName, duration, flag, integer, oneOf, text } from '@netscene/core/config/values';
import { isFieldName } from '@netscene/protocols/fields';
import type { z } from 'zod';

// Sections that stand at the top of the file and in a pool. A pool's replaces the top's key by key,
// so their defaults are left to whoever uses them.

export type StickyCookie = Exclude<z.output<typeof stickyCookie>, false>;
export type HealthCheck = Exclude<z.output<typeof healthCheck>, false>;

export const stickyCookie = orOff(
  section(
    {
      name: text('a cookie name', isFieldName),
      same_site: oneOf(['lax', 'strict', 'none']).optional(),
      secure: flag().optional(),
      domain: orOff(
        domainName('a domain such as example.com', /^[\w.-]{1,253}$/),
        undefined,
      ).optional(),
      path: text('a path that starts with /', (path) => /^\/[!-:<-~]*$/.test(path)).optional(),
      // Browsers keep none for longer.
      max_age: orOff(duration(1000, '400d'), undefined).optional(),
    },
    { expected: 'a cookie name', toKeys: (name) => ({ name }) },
  ).refine(({ same_site, secure }) => same_site !== 'none' || secure !== false, {
    path: ['secure'],
    error: 'browsers refuse a cookie with same_site: none that is not secure. Remove this key.',
  }),
  false,
);

export const healthCheck = orOff(
  section(
    {
      path: text('a path that starts with /', (path) => /^\/[!-~]*$/.test(path)).optional(),
      host: text('a host name, with a port or without', (host) =>
        /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i.test(host),
      ).optional(),
      interval: duration().optional(),
      timeout: duration().optional(),
      failures: integer(1, 100).optional(),
    },
    {
      expected: 'a path such as /health',
      toKeys: (path) => (path.startsWith('/') ? { path } : undefined),
    },
  ),
  false,
);
