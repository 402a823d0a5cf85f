import type { FetchHandler, MountOptions } from '../features/fetch-bridge.js';
import type { StaticOptions } from '../features/static-files.js';
import type { PacketSceneClass } from '../packets/net-scene-packet.js';
import type { ErrorHandler, Middleware, RouteHandler } from '../scene/handlers.js';
import type { CustomSceneClass, ProtobufSceneClass } from '../scene/net-scene.js';
import type { Joined } from '../scene/params.js';
import type { RequestFor, Returned, RouteOptions } from '../scene/route-options.js';
import type { SceneResponse } from '../scene/scene-response.js';
import type { Provider, Service, Services } from '../scene/service.js';
import type { OpenApiDocument, OpenApiInfo } from '../schemas/openapi.js';
import type { Monitor } from '../services/monitor.js';
import type { Task } from '../tasks/task.js';
import type { WebSocketSceneClass } from '../websocket/net-scene-websocket.js';

export type SceneClass =
  CustomSceneClass | ProtobufSceneClass | WebSocketSceneClass | PacketSceneClass;

type MiddlewareOrOptions = readonly Middleware[] | RouteOptions;

export interface AddRoute<Prefix extends string, Owner> {
  <Route extends string>(path: Route, handler: RouteHandler<Joined<Prefix, Route>>): Owner;
  // `const Result` keeps a literal such as 'open' from widening, which an enum's schema would refuse.
  <
    Route extends string,
    Options extends MiddlewareOrOptions = MiddlewareOrOptions,
    const Result extends Returned<Options> = Returned<Options>,
  >(
    path: Route,
    middlewareOrOptions: Options,
    handler: (req: RequestFor<Joined<Prefix, Route>, Options>, res: SceneResponse) => Result,
  ): Owner;
}

/** What an app and its groups have in common. */
interface Routes<Prefix extends string, Owner> {
  get: AddRoute<Prefix, Owner>;
  post: AddRoute<Prefix, Owner>;
  put: AddRoute<Prefix, Owner>;
  patch: AddRoute<Prefix, Owner>;
  delete: AddRoute<Prefix, Owner>;
  /** Any method that has no route of its own at this path. */
  all: AddRoute<Prefix, Owner>;
  /** Serves the files of a folder. What is not there goes on to the next route. */
  static(base: string, folder: string | URL, options?: StaticOptions): Owner;
  /** Hands everything under `base` to a Fetch-style app, such as Hono's `app.fetch`. */
  mount(base: string, handler: FetchHandler, options?: MountOptions): Owner;
  /** Returns a group, whose routes start with `prefix` and run inside `middleware`. */
  group<Inner extends string>(
    prefix: Inner,
    middleware?: readonly Middleware[],
  ): RouteGroup<Joined<Prefix, Inner>>;
}

/** Routes that share a prefix and middleware. */
export interface RouteGroup<Prefix extends string = ''> extends Routes<Prefix, RouteGroup<Prefix>> {
  register(...scenes: (CustomSceneClass | WebSocketSceneClass)[]): RouteGroup<Prefix>;
}

/** What `defineApp` hands to an app, to register its scenes with. */
export interface App extends Services, Routes<'', App> {
  register(...scenesAndTasks: (SceneClass | Task)[]): App;
  /** The classes that have been registered so far. */
  readonly sceneClasses: readonly SceneClass[];
  /** An OpenAPI 3.1 document of the routes with options that have been registered so far. */
  openApi(info: OpenApiInfo): Promise<OpenApiDocument>;
  /** For every request to this app, wherever the call stands among the routes. */
  use(...middleware: Middleware[]): App;
  /** Replaces the built-in 404. The status is already set. */
  notFound(handler: RouteHandler): App;
  onError(handler: ErrorHandler): App;
  /** Connects an error tracker. */
  monitor(hooks: Partial<Monitor>): App;
  /** Gives a service its provider, or replaces that. */
  provide<T>(service: Service<T>, provider: Provider<NoInfer<T>>): App;
  /** Runs in each thread before it takes requests. A failure stops the start, or the reload. */
  onStart(hook: () => unknown): App;
  /** Runs in each thread after its last request, and before its services are disposed. */
  onStop(hook: () => unknown): App;
}
