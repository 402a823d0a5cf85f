export {
  BytesCodec,
  type Codec,
  LengthPrefixedCodec,
  LineCodec,
} from '@netscene/protocols/custom/codec';
export { ErrorCode } from '@netscene/protocols/envelope/error-code';
export type { PostFailure } from '@netscene/protocols/host/websockets';
export type { App, RouteGroup, SceneClass } from '@netscene/scenes/app/app';
export { type AppDefinition, defineApp } from '@netscene/scenes/app/define-app';
export { compress } from '@netscene/scenes/features/compress';
export { cors } from '@netscene/scenes/features/cors';
export { forward } from '@netscene/scenes/features/forward';
export { securityHeaders } from '@netscene/scenes/features/security-headers';
export { NetScenePacket, type Peer } from '@netscene/scenes/packets/net-scene-packet';
export type { CookieOptions } from '@netscene/scenes/scene/cookies';
export type { Form, FormPart } from '@netscene/scenes/scene/forms';
export type { ErrorHandler, Middleware, RouteHandler } from '@netscene/scenes/scene/handlers';
export { type Html, html } from '@netscene/scenes/scene/html';
export { HttpError } from '@netscene/scenes/scene/http-error';
export {
  NetSceneCustom,
  NetSceneProtobuf,
} from '@netscene/scenes/scene/net-scene';
export type { RouteOptions, ValidatedRequest } from '@netscene/scenes/scene/route-options';
export type { SceneRequest } from '@netscene/scenes/scene/scene-request';
export type { SceneResponse } from '@netscene/scenes/scene/scene-response';
export type { ServerEvent } from '@netscene/scenes/scene/server-events';
export {
  defineService,
  type Provider,
  type Service,
  type Services,
} from '@netscene/scenes/scene/service';
export type { Session } from '@netscene/scenes/scene/session';
export { validate } from '@netscene/scenes/scene/validate';
export { Clock } from '@netscene/scenes/services/clock';
export { Logger } from '@netscene/scenes/services/logger';
export {
  type Counter,
  type Gauge,
  type Histogram,
  Metrics,
} from '@netscene/scenes/services/metrics';
export { Monitor } from '@netscene/scenes/services/monitor';
export { Store } from '@netscene/scenes/store/store';
export { defineTask, type Task, type TaskContext, Tasks } from '@netscene/scenes/tasks/task';
export {
  NetSceneWebSocket,
  type SceneSocket,
} from '@netscene/scenes/websocket/net-scene-websocket';
export { Sockets } from '@netscene/scenes/websocket/sockets';
export { type JoinOptions, joinCluster, type Membership } from './join-cluster.js';
export { type RunningNode, type ServeOptions, serve } from './serve.js';
