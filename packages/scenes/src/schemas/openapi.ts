import { serverAt } from '../features/openapi-servers.js';
import { ANY_METHOD } from '../routing/router.js';
import type { RouteOptions } from '../scene/route-options.js';
import { Components } from './components.js';
import { operationOf } from './operation.js';
import { type PathTemplate, pathTemplateOf, textOf } from './path-template.js';

export interface DeclaredRoute {
  method: string;
  path: string;
  options: RouteOptions;
}

/** OpenAPI's Info Object. */
export interface OpenApiInfo {
  title: string;
  version: string;
  description?: string;
}

export type OpenApiDocument = {
  openapi: string;
  info: OpenApiInfo;
  servers: { url: string }[];
  /** Operations by path and by lower-case method. */
  paths: Record<string, Record<string, object>>;
  components: { schemas: Record<string, object> };
};

const COMMON_METHODS = ['get', 'post', 'put', 'patch', 'delete'];
const KNOWN_METHODS = [...COMMON_METHODS, 'head', 'options', 'trace'];

export async function openApiDocument(
  routes: readonly DeclaredRoute[],
  base: string,
  info: OpenApiInfo,
): Promise<OpenApiDocument> {
  const components = new Components();
  const paths: OpenApiDocument['paths'] = {};
  const templates = new Map<string, PathTemplate>();
  // As in the router, a method's own route beats one for all methods.
  const ranked = routes.toSorted((a, b) => Number(isForAll(a)) - Number(isForAll(b)));
  for (const route of ranked) {
    const template = withKnownNames(pathTemplateOf(route.path), templates);
    const path = textOf(template);
    for (const method of methodsOf(route).filter((one) => !paths[path]?.[one])) {
      const options = optionsFor(route, method);
      const name = pascalCase(options.operationId ?? `${method} ${path}`);
      const operation = await operationOf(options, template.parameters, components, name);
      paths[path] = { ...paths[path], [method]: operation };
    }
  }
  return {
    openapi: '3.1.0',
    info,
    servers: [serverAt(base)],
    paths,
    components: { schemas: Object.fromEntries(components.schemas) },
  };
}

function isForAll({ method }: DeclaredRoute): boolean {
  return method === ANY_METHOD;
}

function methodsOf(route: DeclaredRoute): string[] {
  if (isForAll(route)) return COMMON_METHODS;
  return KNOWN_METHODS.filter((method) => method === route.method.toLowerCase());
}

/** A route for all methods is several operations, and each needs an id of its own. */
function optionsFor(route: DeclaredRoute, method: string): RouteOptions {
  const { options } = route;
  if (!isForAll(route)) return options;
  return {
    ...options,
    ...(method === 'get' && { body: undefined }),
    ...(options.operationId && { operationId: method + pascalCase(options.operationId) }),
  };
}

/** OpenAPI forbids paths that differ only in their parameters' names, so the first one's are kept. */
function withKnownNames(own: PathTemplate, known: Map<string, PathTemplate>): PathTemplate {
  const shape = own.literals.join('{}');
  const first = known.get(shape) ?? own;
  known.set(shape, first);
  const parameters = own.parameters.map((parameter, index) => ({
    ...parameter,
    name: first.parameters[index]?.name ?? parameter.name,
  }));
  return { ...own, parameters };
}

function pascalCase(text: string): string {
  return text
    .split(/[^A-Za-z0-9]+/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
}
