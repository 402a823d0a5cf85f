import { isDeepStrictEqual } from 'node:util';
import { type JsonSchema, stepsOf } from './json-schema.js';

/** What libraries call a definition that the user has not named. */
const ANONYMOUS = /^(__schema)?\d+$/;
/** These hold a user's values, in which `$ref` means nothing. */
const DATA_KEYWORDS = ['const', 'default', 'enum', 'examples'];
/** These hold schemas under a user's names, which may be any keyword's. */
const MAP_KEYWORDS = ['properties', 'patternProperties', 'dependentSchemas', '$defs'];

/** Stands for a schema's root among its definitions. */
const ROOT = Symbol('root');
type Key = string | typeof ROOT;

/** The named schemas of one document. In it, `#` is the document, so each reference must be redone. */
export class Components {
  readonly schemas = new Map<string, JsonSchema>();

  /** Takes in a schema's definitions, and returns it as it may stand in the document. */
  adopt({ $schema, $id, $defs = {}, ...root }: JsonSchema, fallbackName: string): JsonSchema {
    const definitions = new Map<Key, JsonSchema>(Object.entries($defs));
    if (refersToRoot([root, ...definitions.values()])) definitions.set(ROOT, root);
    const tries = new Map<Key, number>();
    const nameOf = (key: Key): string => {
      const name = key === ROOT || ANONYMOUS.test(key) ? fallbackName : key;
      return `${name.replace(/[^\w.-]/g, '_')}${tries.get(key) ?? ''}`;
    };
    const redirect = (reference: string): string => {
      const isDefinition = reference.startsWith('#/$defs/');
      const key = isDefinition ? (stepsOf(reference)[1] as string) : ROOT;
      const rest = reference.split('/').slice(isDefinition ? 3 : 1);
      return ['#/components/schemas', nameOf(key), ...rest].join('/');
    };
    // A name is shared only by equal schemas. A new name changes all that refer to it, so start over.
    for (;;) {
      const added = new Map<string, JsonSchema>();
      const clash = [...definitions].find(([key, definition]) => {
        const schema = withReferences(definition, redirect);
        const rival = added.get(nameOf(key)) ?? this.schemas.get(nameOf(key));
        added.set(nameOf(key), schema);
        return rival && !isDeepStrictEqual(rival, schema);
      });
      if (clash) {
        tries.set(clash[0], (tries.get(clash[0]) ?? 1) + 1);
        continue;
      }
      for (const [name, schema] of added) this.schemas.set(name, schema);
      return withReferences(definitions.has(ROOT) ? { $ref: '#' } : root, redirect);
    }
  }
}

function refersToRoot(schemas: JsonSchema[]): boolean {
  let isFound = false;
  withReferences(schemas, (reference) => {
    isFound ||= !reference.startsWith('#/$defs/');
    return reference;
  });
  return isFound;
}

/** A copy, in which each local reference has passed through `change`. */
function withReferences<Node>(node: Node, change: (reference: string) => string): Node {
  if (Array.isArray(node)) return node.map((item) => withReferences(item, change)) as Node;
  if (typeof node !== 'object' || node === null) return node;
  return mapValues(node, (value, keyword) => {
    if (keyword === '$ref') return /^#(\/|$)/.test(String(value)) ? change(String(value)) : value;
    if (MAP_KEYWORDS.includes(keyword))
      return mapValues(Object(value), (schema) => withReferences(schema, change));
    return DATA_KEYWORDS.includes(keyword) ? value : withReferences(value, change);
  }) as Node;
}

function mapValues(object: object, map: (value: unknown, key: string) => unknown): object {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
}
