import { STATUS_CODES } from 'node:http';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { RouteOptions } from '../scene/route-options.js';
import type { Components } from './components.js';
import { type Field, fieldsOf, type JsonSchema, jsonSchemaOf } from './json-schema.js';
import type { PathParameter } from './path-template.js';

const TEXT = { type: 'string' };
const BAD_INPUT: JsonSchema = {
  $ref: '#/$defs/BadInput',
  $defs: {
    BadInput: objectOf({
      error: TEXT,
      issues: { type: 'array', items: objectOf({ field: TEXT, message: TEXT }) },
    }),
  },
};

/**
 * One route as an OpenAPI operation.
 * @param name starts the names of its schemas that need one and have none
 */
export async function operationOf(
  options: RouteOptions,
  pathParameters: PathParameter[],
  components: Components,
  name: string,
): Promise<object> {
  const { params, query, body, reply, status = 200, middleware, ...prose } = options;
  const adopt = (schema: StandardSchemaV1, part: string): JsonSchema =>
    components.adopt(jsonSchemaOf(schema, part === 'Reply' ? 'output' : 'input'), name + part);
  const fieldsIn = (schema: StandardSchemaV1 | undefined, part: string): Map<string, Field> => {
    const adopted = schema ? adopt(schema, part) : {};
    return fieldsOf(adopted, { components: { schemas: Object.fromEntries(components.schemas) } });
  };
  const declared = fieldsIn(params, 'Params');
  const success = {
    description: STATUS_CODES[status] ?? 'Success',
    ...(reply && status !== 204 && asJson(adopt(reply, 'Reply'))),
  };
  return {
    ...prose,
    parameters: [
      ...pathParameters.map((parameter) => inPath(parameter, declared.get(parameter.key)?.schema)),
      ...(query ? inQuery(fieldsIn(query, 'Query')) : []),
    ],
    ...(body && {
      requestBody: { required: !(await takesNothing(body)), ...asJson(adopt(body, 'Body')) },
    }),
    responses: {
      [status]: success,
      ...((params || query || body) && {
        400: { description: 'Bad input', ...asJson(components.adopt(BAD_INPUT, '')) },
      }),
    },
  };
}

function inPath({ key, name, type }: PathParameter, declared: JsonSchema | undefined): object {
  return {
    name,
    in: 'path',
    required: true,
    schema: type === 'int' ? { ...declared, type: 'integer' } : (declared ?? TEXT),
    ...(key === '*' && {
      description: 'The rest of the path, which may have slashes.',
      'x-wildcard': true,
    }),
  };
}

function inQuery(fields: Map<string, Field>): object[] {
  // OpenAPI's way to say that any keys may be sent.
  if (fields.size === 0)
    return [{ name: 'query', in: 'query', explode: true, schema: { type: 'object' } }];
  return [...fields].map(([name, { schema, isRequired }]) => ({
    name,
    in: 'query',
    required: isRequired,
    schema,
  }));
}

async function takesNothing(schema: StandardSchemaV1): Promise<boolean> {
  try {
    return !(await schema['~standard'].validate(undefined)).issues;
  } catch {
    return false;
  }
}

function asJson(schema: JsonSchema): object {
  return { content: { 'application/json': { schema } } };
}

function objectOf(properties: Record<string, JsonSchema>): JsonSchema {
  return { type: 'object', properties, required: Object.keys(properties) };
}
