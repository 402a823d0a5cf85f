import type { FetchHandler } from '../features/fetch-bridge.js';
import type { StaticOptions } from '../files/static-files.js';
import type { SceneClass } from '../scenes/net-scene.js';
import type { SceneRequest } from '../scenes/scene-request.js';
import type { SceneResponse } from '../scenes/scene-response.js';
import type { Provider, Service, Services } from '../services/service.js';
import type { Task } from '../tasks/task.js';

/** A scene as a plain function. The return value, or what it resolves to, is the body. */
export type RouteHandler<Route extends string = string> = (
  req: SceneRequest<Route>,
  res: SceneResponse,
) => unknown;

/** Runs around scenes. `next` resolves with their body, which it may replace by returning another. */
export type Middleware = (
  req: SceneRequest,
  res: SceneResponse,
  next: () => Promise<unknown>,
) => unknown;

/** Returns the body for an error, or nothing to get the usual one. The status is already set. */
export type ErrorHandler = (error: unknown, req: SceneRequest, res: SceneResponse) => unknown;

export interface AddRoute {
  <Route extends string>(path: Route, handler: RouteHandler<Route>): App;
  <Route extends string>(
    path: Route,
    middleware: readonly Middleware[],
    handler: RouteHandler<Route>,
  ): App;
}

/** What `defineApp` hands to an app, to register its scenes with. */
export interface App extends Services {
  register(...scenesAndTasks: (SceneClass | Task)[]): App;
  /** The classes that have been registered so far. */
  readonly sceneClasses: readonly SceneClass[];
  get: AddRoute;
  post: AddRoute;
  put: AddRoute;
  patch: AddRoute;
  delete: AddRoute;
  /** Any method that has no route of its own at this path. */
  all: AddRoute;
  /** Serves the files of a folder. What is not there goes on to the next route. */
  static(base: string, folder: string | URL, options?: StaticOptions): App;
  /** Hands everything under `base` to a Fetch-style app, such as Hono's `app.fetch`. */
  mount(base: string, handler: FetchHandler): App;
  /** For every request to this app, wherever the call stands among the routes. */
  use(...middleware: Middleware[]): App;
  /** Replaces the built-in 404. The status is already set. */
  notFound(handler: RouteHandler): App;
  onError(handler: ErrorHandler): App;
  /** Gives a service its provider, or replaces that. */
  provide<T>(service: Service<T>, provider: Provider<NoInfer<T>>): App;
  /** Runs in each thread before it takes requests. A failure stops the start, or the reload. */
  onStart(hook: () => unknown): App;
  /** Runs in each thread after its last request, and before its services are disposed. */
  onStop(hook: () => unknown): App;
}
