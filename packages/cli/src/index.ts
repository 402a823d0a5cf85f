export { type Codec, LengthPrefixedCodec, LineCodec } from '@netscene/protocols/custom/codec';
export { ErrorCode } from '@netscene/protocols/envelope/error-code';
export type { App, ErrorHandler, Middleware, RouteHandler } from '@netscene/worker-node/app/app';
export { type AppDefinition, defineApp } from '@netscene/worker-node/app/define-app';
export { compress } from '@netscene/worker-node/features/compress';
export { cors } from '@netscene/worker-node/features/cors';
export { forward } from '@netscene/worker-node/features/forward';
export { NetScenePacket, type Peer } from '@netscene/worker-node/packets/net-scene-packet';
export type { CookieOptions } from '@netscene/worker-node/scenes/cookies';
export type { Form, FormPart } from '@netscene/worker-node/scenes/forms';
export { type Html, html } from '@netscene/worker-node/scenes/html';
export { HttpError } from '@netscene/worker-node/scenes/http-error';
export {
  NetSceneCustom,
  NetSceneProtobuf,
  type SceneClass,
} from '@netscene/worker-node/scenes/net-scene';
export type { SceneRequest } from '@netscene/worker-node/scenes/scene-request';
export type { SceneResponse } from '@netscene/worker-node/scenes/scene-response';
export type { ServerEvent } from '@netscene/worker-node/scenes/server-events';
export { validate } from '@netscene/worker-node/scenes/validate';
export { Clock } from '@netscene/worker-node/services/clock';
export { Logger } from '@netscene/worker-node/services/logger';
export {
  type Counter,
  type Gauge,
  type Histogram,
  Metrics,
} from '@netscene/worker-node/services/metrics';
export {
  defineService,
  type Provider,
  type Service,
  type Services,
} from '@netscene/worker-node/services/service';
export type { Session } from '@netscene/worker-node/store/session';
export { Store } from '@netscene/worker-node/store/store';
export { defineTask, type Task, type TaskContext, Tasks } from '@netscene/worker-node/tasks/task';
export {
  NetSceneWebSocket,
  type PostFailure,
  type SceneSocket,
} from '@netscene/worker-node/websocket/net-scene-websocket';
export { Sockets } from '@netscene/worker-node/websocket/sockets';
export { type JoinOptions, joinCluster, type Membership } from './join-cluster.js';
export { type RunningNode, type ServeOptions, serve } from './serve.js';
