import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Middleware } from './handlers.js';
import type { Params } from './params.js';
import type { SceneRequest } from './scene-request.js';
import type { DECLINED, SceneResponse } from './scene-response.js';

/** What a route declares of itself. A route that has these is in the OpenAPI document. */
export interface RouteOptions {
  /** Of `req.params`, in which an `{id:int}` is a number already. */
  params?: StandardSchemaV1;
  /** Of `req.query`, whose values are text. */
  query?: StandardSchemaV1;
  /** Of a JSON body. */
  body?: StandardSchemaV1;
  /** Of a success. What the client gets has passed through it. */
  reply?: StandardSchemaV1;
  /** Of a success. 200 by default. */
  status?: number;
  /** Runs before the input is checked. */
  middleware?: readonly Middleware[];
  operationId?: string;
  summary?: string;
  description?: string;
  tags?: readonly string[];
}

type Checked<Options, Part extends string, Otherwise> =
  Options extends Record<Part, infer Schema extends StandardSchemaV1>
    ? StandardSchemaV1.InferOutput<Schema>
    : Otherwise;

/** The `req` of a route with options. */
export interface ValidatedRequest<Route extends string, Options extends RouteOptions>
  extends SceneRequest<Route> {
  /** The outputs of the route's schemas. */
  readonly input: {
    readonly params: Checked<Options, 'params', Params<Route>>;
    readonly query: Checked<Options, 'query', SceneRequest['query']>;
    readonly body: Checked<Options, 'body', undefined>;
  };
}

/** The `req` of a route that has either options or a list of middleware. */
export type RequestFor<Route extends string, Options> = Options extends RouteOptions
  ? ValidatedRequest<Route, Options>
  : SceneRequest<Route>;

/** A handler's result is inferred as a constant, so its arrays are read-only. */
type DeepReadonly<T> = T extends (infer Item)[]
  ? Item[] extends T
    ? readonly DeepReadonly<Item>[]
    : { readonly [Key in keyof T]: DeepReadonly<T[Key]> }
  : T extends Record<string, unknown>
    ? { readonly [Key in keyof T]: DeepReadonly<T[Key]> }
    : T;

type Outcome<Options> = Options extends { reply: infer Schema extends StandardSchemaV1 }
  ? DeepReadonly<StandardSchemaV1.InferInput<Schema>> | SceneResponse | typeof DECLINED
  : unknown;

/** What the handler of a route with these options may return. */
export type Returned<Options> = Outcome<Options> | Promise<Outcome<Options>>;
