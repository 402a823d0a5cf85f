import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { canonicalHost, withoutBrackets } from '../net/address.js';
import { type JsonSchema, toJsonSchema } from './json-schema.js';

// The kinds of value that a configuration holds. Each reads what people type, and on failure
// says what to write. Durations come out in milliseconds, and sizes in bytes.

export type Setting<T> = z.ZodType<T, unknown>;

const TEXT: JsonSchema = { type: 'string' };
/** A number may be quoted, have a unit, or come from a variable. */
const NUMERIC: JsonSchema = { type: ['number', 'string'] };

/** @param json what an editor is to accept */
function setting<T>(
  expected: string,
  json: JsonSchema,
  read: (value: unknown) => T | undefined,
): Setting<T> {
  return z
    .unknown()
    .meta({ json })
    .transform((value, context) => {
      const result = read(typeof value === 'string' ? value.trim() : value);
      if (result !== undefined) return result;
      const problem = value === undefined ? 'it is missing' : `${show(value)} is not valid`;
      context.addIssue({ code: 'custom', message: `${problem}. Write ${expected}.` });
      return z.NEVER;
    });
}

export function number(min: number, max: number): Setting<number> {
  return setting(
    `a number from ${min} to ${max}`,
    { ...NUMERIC, minimum: min, maximum: max },
    (value) => inRange(toNumber(value), min, max),
  );
}

export function integer(min: number, max: number): Setting<number> {
  return setting(
    `a whole number from ${min} to ${max}`,
    { type: ['integer', 'string'], minimum: min, maximum: max },
    (value) => {
      const parsed = toNumber(value);
      return Number.isInteger(parsed) ? inRange(parsed, min, max) : undefined;
    },
  );
}

const DURATION_UNITS = {
  '': 1000,
  ms: 1,
  s: 1000,
  m: 60_000,
  min: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};

export function duration(minMs = 10, max = '24h'): Setting<number> {
  return setting(
    `seconds, or a duration such as 250ms, 30s or 5m, from ${minMs}ms to ${max}`,
    NUMERIC,
    (value) => inRange(toQuantity(value, DURATION_UNITS), minMs, toQuantity(max, DURATION_UNITS)),
  );
}

const SIZE_UNITS: Record<string, number> = { '': 1, b: 1 };
for (const [power, prefix] of [...'kmgt'].entries()) {
  for (const suffix of ['', 'b', 'ib']) SIZE_UNITS[prefix + suffix] = 1024 ** (power + 1);
}

export function size(min: string, max: string): Setting<number> {
  return setting(`bytes, or a size such as 64kb, from ${min} to ${max}`, NUMERIC, (value) =>
    inRange(
      toQuantity(value, SIZE_UNITS),
      toQuantity(min, SIZE_UNITS),
      toQuantity(max, SIZE_UNITS),
    ),
  );
}

export function flag(): Setting<boolean> {
  return setting('true or false', { type: ['boolean', 'string', 'integer'] }, (value) => {
    if (/^(true|yes|on|1)$/i.test(String(value))) return true;
    return /^(false|no|off|0)$/i.test(String(value)) ? false : undefined;
  });
}

/** A feature that is off, on within its usual bound, or on within the size that is given. */
export function flagOrSize(usual: string, min: string, max: string): Setting<number | false> {
  const [isOn, bound] = [flag(), size(min, max)];
  return setting(
    `true, false, or a size such as ${usual}, from ${min} to ${max}`,
    { type: ['boolean', 'number', 'string'] },
    (value) => {
      const { data } = isOn.safeParse(value);
      return data === false ? false : bound.safeParse(data ? usual : value).data;
    },
  );
}

export function oneOf<const Name extends string>(
  names: readonly Name[],
  aliases: Record<string, Name> = {},
): Setting<Name> {
  return setting(`one of ${names.join(', ')}`, { ...TEXT, examples: names }, (value) => {
    const name = String(value).toLowerCase().replace(/[- ]/g, '_');
    return Object.hasOwn(aliases, name) ? aliases[name] : names.find((known) => known === name);
  });
}

export function text(expected: string, isValid: (text: string) => boolean): Setting<string> {
  return setting(expected, TEXT, (value) =>
    typeof value === 'string' && isValid(value) ? value : undefined,
  );
}

/** Environment variables, as a mapping or as Docker Compose's list of `NAME=value`. */
export function variables(): Setting<Record<string, string>> {
  const scalar = { type: ['string', 'number', 'boolean'] };
  return setting(
    'names and their values, such as { TZ: Asia/Tokyo }',
    { type: ['object', 'array', 'null'], additionalProperties: scalar, items: TEXT },
    (value) => {
      if (typeof value !== 'object') return undefined;
      const entries = Array.isArray(value)
        ? value.map((line) => String(line).split(/=(.*)/s))
        : Object.entries(value ?? {});
      const isValid = ([name, text]: unknown[]): boolean =>
        /^[^\s=\0]+$/.test(String(name)) &&
        scalar.type.includes(typeof text) &&
        !String(text).includes('\0');
      return entries.every(isValid)
        ? Object.fromEntries(entries.map(([name, text]) => [name, String(text)]))
        : undefined;
    },
  );
}

export function host(): Setting<string> {
  return setting('an IP address or a host name, without a port', TEXT, (value) => {
    if (typeof value !== 'string') return undefined;
    const bare = withoutBrackets(value);
    const isName = /^[\w.-]{1,253}$/.test(bare) && /[a-z]/i.test(bare);
    return isName || isIP(bare) > 0 ? canonicalHost(bare) : undefined;
  });
}

export function path(baseFolder: string): Setting<string> {
  return text('a path', (value) => value !== '').transform((value) => resolve(baseFolder, value));
}

/** A list, where one item may stand alone. */
export function list<Item>(item: Setting<Item>): Setting<Item[]> {
  return z.preprocess((value) => [value ?? []].flat(), z.array(item));
}

/** A mapping that refuses unknown keys. A key with no value counts as absent. */
export function section<Shape extends z.ZodRawShape>(
  shape: Shape,
): Setting<z.output<z.ZodObject<Shape>>> {
  const known = Object.keys(shape);
  return z.preprocess((value, context) => {
    if (typeof (value ?? {}) !== 'object' || Array.isArray(value)) {
      const message = `${show(value)} is not valid. Write keys such as "${known[0]}: …" here.`;
      context.addIssue({ code: 'custom', message });
      return z.NEVER;
    }
    const entries = Object.entries(value ?? {});
    for (const [key] of entries) {
      // `x-` keys hold YAML anchors, and `$schema` is for editors.
      if (known.includes(key) || key.startsWith('x-') || key === '$schema') continue;
      context.addIssue({ code: 'custom', path: [key], message: unknownKey(key, known) });
    }
    return Object.fromEntries(entries.filter(([, entry]) => entry !== null));
  }, z.object(shape));
}

/** A mapping with a `name`, where the name may stand alone. */
export function named<Value>(mapping: Setting<Value>): Setting<Value> {
  const json = toJsonSchema(mapping);
  return z
    .unknown()
    .meta({ json: { ...json, type: ['string', 'object', 'null'] } })
    .transform((value, context) => {
      const isAlone = typeof value !== 'object';
      const result = mapping.safeParse(isAlone ? { name: value } : value);
      for (const { path, message } of result.error?.issues ?? [])
        context.addIssue({ code: 'custom', path: isAlone ? [] : path, message });
      return result.success ? result.data : z.NEVER;
    });
}

function unknownKey(key: string, known: string[]): string {
  const typed = key.toLowerCase();
  // Some whole words of a key are nearer to it than two wrong letters.
  const gap = (name: string): number =>
    Math.min(distance(typed, name), `_${name}_`.includes(`_${typed}_`) ? 1.5 : Infinity);
  const nearest = known.reduce((best, name) => (gap(name) < gap(best) ? name : best));
  return gap(nearest) <= Math.max(2, nearest.length / 2)
    ? `unknown key. Did you mean "${nearest}"?`
    : `unknown key. Remove it, or use one of ${known.join(', ')}.`;
}

function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && /^\d+(\.\d+)?$/.test(value) ? Number(value) : Number.NaN;
}

function toQuantity(value: unknown, units: Record<string, number>): number {
  if (typeof value === 'object') return Number.NaN;
  const [, amount, unit = ''] = /^(\d*\.?\d+) ?([a-z]*)$/.exec(String(value).toLowerCase()) ?? [];
  return Math.round(Number(amount) * Number(units[unit]));
}

function inRange(value: number, min: number, max: number): number | undefined {
  return value >= min && value <= max ? value : undefined;
}

function show(value: unknown): string {
  if (typeof value === 'object' && value !== null) {
    return Array.isArray(value) ? 'a list' : 'a mapping';
  }
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 60)) : String(value);
}
