import type { FetchHandler } from '../features/fetch-bridge.js';
import type { StaticOptions } from '../features/static-files.js';
import type { PacketSceneClass } from '../packets/net-scene-packet.js';
import type { ErrorHandler, Middleware, RouteHandler } from '../scene/handlers.js';
import type { CustomSceneClass, ProtobufSceneClass } from '../scene/net-scene.js';
import type { Provider, Service, Services } from '../scene/service.js';
import type { Monitor } from '../services/monitor.js';
import type { Task } from '../tasks/task.js';
import type { WebSocketSceneClass } from '../websocket/net-scene-websocket.js';

export type SceneClass =
  CustomSceneClass | ProtobufSceneClass | WebSocketSceneClass | PacketSceneClass;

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
  /** Connects an error tracker. */
  monitor(hooks: Partial<Monitor>): App;
  /** Gives a service its provider, or replaces that. */
  provide<T>(service: Service<T>, provider: Provider<NoInfer<T>>): App;
  /** Runs in each thread before it takes requests. A failure stops the start, or the reload. */
  onStart(hook: () => unknown): App;
  /** Runs in each thread after its last request, and before its services are disposed. */
  onStop(hook: () => unknown): App;
}
