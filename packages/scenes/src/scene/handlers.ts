import type { SceneRequest } from './scene-request.js';
import type { SceneResponse } from './scene-response.js';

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
