export { ErrorCode } from '@netscene/protocols/envelope/error-code';
export type { App, RouteHandler } from '@netscene/worker-node/app/app';
export { type AppDefinition, defineApp } from '@netscene/worker-node/app/define-app';
export { HttpError } from '@netscene/worker-node/scenes/http-error';
export { NetSceneCustom, NetSceneProtobuf } from '@netscene/worker-node/scenes/net-scene';
export type { SceneRequest } from '@netscene/worker-node/scenes/scene-request';
export type { SceneResponse } from '@netscene/worker-node/scenes/scene-response';
export { type RunningNode, type ServeOptions, serve } from './serve.js';
