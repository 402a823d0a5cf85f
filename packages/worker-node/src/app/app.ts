import type { SceneClass } from '../scenes/net-scene.js';
import type { SceneRequest } from '../scenes/scene-request.js';
import type { SceneResponse } from '../scenes/scene-response.js';

/** A scene as a plain function. The return value, or what it resolves to, is the body. */
export type RouteHandler<Route extends string = string> = (
  req: SceneRequest<Route>,
  res: SceneResponse,
) => unknown;

export type AddRoute = <Route extends string>(path: Route, handler: RouteHandler<Route>) => App;

/** What `defineApp` hands to an app, to register its scenes with. */
export interface App {
  register(...scenes: SceneClass[]): App;
  get: AddRoute;
  post: AddRoute;
  put: AddRoute;
  patch: AddRoute;
  delete: AddRoute;
  /** Any method that has no route of its own at this path. */
  all: AddRoute;
  /** Replaces the built-in 404. The status is already set. */
  notFound(handler: RouteHandler): App;
}
