import { POOL_NAME } from '@netscene/protocols/cluster/pool-name';
import type { z } from 'zod';
import { nameOf, type Place } from '../routing/place-table.js';
import { text } from './values.js';

export const hostPattern = text('a host name such as example.com or *.example.com', (name) =>
  /^(\*\.)?[\w.-]+$/.test(name),
)
  .transform((name) => name.toLowerCase())
  .optional();

export const basePath = text('a path such as /blog', (base) => /^(\/[\w.~-]+)*\/?$/.test(base))
  .transform((base) => base.replace(/\/$/, ''))
  .default('');

export const poolName = text('a name of up to 64 letters, digits, - and _', (name) =>
  POOL_NAME.test(name),
);

export function checkPlacesDiffer(key: string, places: Place[], context: z.RefinementCtx): void {
  const index = places.map(nameOf).findIndex((name, at, names) => names.indexOf(name) < at);
  if (index < 0) return;
  const message = 'two of these take the same requests. Give one of them another host or path.';
  context.addIssue({ code: 'custom', path: [key, index], message });
}
