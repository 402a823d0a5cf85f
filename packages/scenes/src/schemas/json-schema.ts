import { unescape as unescapeUrl } from 'node:querystring';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';

export interface JsonSchema {
  [keyword: string]: unknown;
  $ref?: string;
  $defs?: Record<string, JsonSchema>;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  allOf?: JsonSchema[];
  anyOf?: JsonSchema[];
}

export interface Field {
  schema: JsonSchema;
  isRequired: boolean;
}

/** A schema may be made of itself. */
const MAX_DEPTH = 8;
/** So that zod gives up on one field, such as a Date, and not on the whole. */
const OPTIONS = { target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } };

/** Where the library offers no JSON Schema, or cannot express this one, it takes anything. */
export function jsonSchemaOf(schema: StandardSchemaV1, side: 'input' | 'output'): JsonSchema {
  try {
    return (schema as unknown as StandardJSONSchemaV1)['~standard'].jsonSchema[side](OPTIONS);
  } catch {
    return {};
  }
}

/** The steps of a local reference such as `#/$defs/Order` (RFC 6901). */
export function stepsOf(reference: string): string[] {
  return reference
    .split('/')
    .slice(1)
    .map((step) => unescapeUrl(step).replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** The properties of an object's schema. Its references lead into `root`. */
export function fieldsOf(schema: JsonSchema, root: object): Map<string, Field> {
  const parts = partsOf(schema, root, 'allOf');
  const required = new Set(parts.flatMap((part) => part.required ?? []));
  return new Map(
    parts
      .flatMap(({ properties = {} }) => Object.entries(properties))
      .map(([name, field]) => [name, { schema: field, isRequired: required.has(name) }]),
  );
}

export function takesOnlyLists(schema: JsonSchema, root: object): boolean {
  const types = partsOf(schema, root, 'anyOf').flatMap(({ type }) => type ?? []);
  return types.includes('array') && types.every((type) => type === 'array' || type === 'null');
}

/** The schema, what it refers to, and the members of its `keyword`. */
function partsOf(
  schema: JsonSchema,
  root: object,
  keyword: 'allOf' | 'anyOf',
  depth = 0,
): JsonSchema[] {
  if (depth > MAX_DEPTH) return [];
  const referred = schema.$ref?.startsWith('#')
    ? [stepsOf(schema.$ref).reduce((node, step) => Object(node[step]), Object(root))]
    : [];
  const inner: JsonSchema[] = [...referred, ...(schema[keyword] ?? [])];
  return [schema, ...inner.flatMap((part) => partsOf(part, root, keyword, depth + 1))];
}
