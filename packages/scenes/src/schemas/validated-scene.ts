import { badApp } from '@netscene/core/errors';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { hasBody } from '../scene/body-parsing.js';
import type { RouteHandler } from '../scene/handlers.js';
import type { RouteOptions } from '../scene/route-options.js';
import type { SceneRequest } from '../scene/scene-request.js';
import { DECLINED, type SceneResponse } from '../scene/scene-response.js';
import { badInput, type Issue, issuesOf, summaryOf } from '../scene/validate.js';
import { fieldsOf, jsonSchemaOf, takesOnlyLists } from './json-schema.js';

const INPUTS = ['params', 'query', 'body'] as const;
const SCHEMAS = [...INPUTS, 'reply'] as const;
const KEYS = [...SCHEMAS, 'status', 'middleware', 'operationId', 'summary', 'description', 'tags'];

type Input = Record<(typeof INPUTS)[number], unknown>;

/** A misspelt key would otherwise leave the input unchecked. */
export function checkRouteOptions(name: string, method: string, options: RouteOptions): void {
  const unknown = Object.keys(options).find((key) => !KEYS.includes(key));
  if (unknown) throw badApp(`${name} has no option ${unknown}. It takes ${KEYS.join(', ')}`);
  const foreign = SCHEMAS.find((key) => options[key] && !options[key]['~standard']);
  if (foreign) throw badApp(`${name} needs a Standard Schema, such as zod's, as its ${foreign}`);
  if (options.body && (method === 'GET' || method === 'HEAD'))
    throw badApp(`${name} has a schema for the body, but a ${method} has none`);
  const { status = 200 } = options;
  if (!Number.isInteger(status) || status < 200 || status > 399)
    throw badApp(`${name} needs a status from 200 to 399, not ${status}`);
}

/** Puts a route's schemas around its handler. */
export function validatedScene(options: RouteOptions, handler: RouteHandler): RouteHandler {
  const { query, body, reply, status } = options;
  let listKeys: string[] | undefined;
  return async (req, res) => {
    listKeys ??= query ? listKeysOf(query) : [];
    const input = await checkedInput(options, {
      params: req.params,
      query: withLists(req.query, listKeys),
      body: body && hasBody(req) ? await req.json() : undefined,
    });
    const { statusCode } = res;
    if (status) res.status(status);
    const result = await handler(Object.assign(req, { input }), res);
    if (result !== DECLINED) return reply ? checkedReply(reply, result, res) : result;
    res.status(statusCode);
    return DECLINED;
  };
}

function listKeysOf(query: StandardSchemaV1): string[] {
  const root = jsonSchemaOf(query, 'input');
  return [...fieldsOf(root, root)]
    .filter(([, { schema }]) => takesOnlyLists(schema, root))
    .map(([name]) => name);
}

/** A list of one, `?tag=a`, looks like any other value. */
function withLists(query: SceneRequest['query'], listKeys: string[]): SceneRequest['query'] {
  const single = listKeys.filter((key) => typeof query[key] === 'string');
  if (single.length === 0) return query;
  return { ...query, ...Object.fromEntries(single.map((key) => [key, [query[key] as string]])) };
}

async function checkedInput(schemas: RouteOptions, given: Input): Promise<Input> {
  const input = { ...given };
  let issues: Issue[] | undefined;
  for (const part of INPUTS) {
    const result = await schemas[part]?.['~standard'].validate(given[part]);
    if (result?.issues) issues = [...(issues ?? []), ...issuesOf(result, part)];
    else if (result) input[part] = result.value;
  }
  if (issues) throw badInput(issues);
  return input;
}

async function checkedReply(
  schema: StandardSchemaV1,
  body: unknown,
  res: SceneResponse,
): Promise<unknown> {
  if (res.statusCode >= 300 || res.statusCode === 204) return body;
  const result = await schema['~standard'].validate(body === res ? undefined : body);
  if (result.issues)
    throw new Error(`the reply does not fit its schema: ${summaryOf(issuesOf(result))}`);
  if (typeof result.value !== 'string' || res.getHeader('content-type')) return result.value;
  // The document promises JSON, and a bare string would go out as text.
  res.header('Content-Type', 'application/json; charset=utf-8');
  return JSON.stringify(result.value);
}
