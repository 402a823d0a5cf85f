import { z } from 'zod';

export interface JsonSchema {
  type?: string | string[];
  properties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | false;
  items?: JsonSchema;
  [keyword: string]: unknown;
}

interface Definition {
  shape?: Record<string, z.ZodType>;
  element?: z.ZodType;
  valueType?: z.ZodType;
  in?: z.ZodType;
  out?: z.ZodType;
  innerType?: z.ZodType;
}

/** Describes what may be written. zod's own converter stops at the transforms that read our values. */
export function toJsonSchema(schema: z.ZodType): JsonSchema {
  const stated = z.globalRegistry.get(schema)?.json as JsonSchema | undefined;
  if (stated) return stated;
  const { shape, element, valueType, ...wrapped } = schema.def as Definition;
  if (shape) {
    const properties = Object.fromEntries(
      Object.entries(shape).map(([key, inner]) => [key, toJsonSchema(inner)]),
    );
    return {
      type: ['object', 'null'],
      properties,
      patternProperties: { '^(x-|\\$schema$|<<$)': {} },
      additionalProperties: false,
    };
  }
  if (valueType) return { type: ['object', 'null'], additionalProperties: toJsonSchema(valueType) };
  if (element) {
    // One item may stand alone.
    const item = toJsonSchema(element);
    return { ...item, type: [...new Set([item.type ?? [], 'array', 'null'].flat())], items: item };
  }
  const parts: JsonSchema[] = [wrapped.in, wrapped.out, wrapped.innerType].flatMap((one) =>
    one ? [toJsonSchema(one)] : [],
  );
  return Object.assign({}, ...parts, {
    type: [...new Set(parts.flatMap(({ type }) => type ?? []))],
  });
}

/** Those of the kind `named`, which hold either a name or more keys. */
export const NAMED_KEYS: ReadonlySet<string> = new Set(['sticky_cookie']);

/** The dotted keys that hold values. */
export function leafKeys({ properties }: JsonSchema, prefix = ''): string[] {
  return Object.entries(properties ?? {}).flatMap(([key, inner]) => {
    const holdsValue = !inner.properties || NAMED_KEYS.has(key);
    return [...(holdsValue ? [prefix + key] : []), ...leafKeys(inner, `${prefix}${key}.`)];
  });
}
