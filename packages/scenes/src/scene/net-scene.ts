import type { Middleware } from './handlers.js';
import type { RouteOptions } from './route-options.js';
import type { SceneRequest } from './scene-request.js';
import type { SceneResponse } from './scene-response.js';

/** A scene that answers HTTP. Each request gets an instance of its own. */
export abstract class NetSceneCustom {
  /** `'GET /users/{id}'`. Without a method, the scene takes all of them. */
  declare static route: string;
  declare static middleware?: readonly Middleware[];

  /** The return value, or what it resolves to, is the body. */
  abstract doScene(req: SceneRequest, res: SceneResponse): unknown;
}

/** A protobufjs type, reflected or generated. */
export interface MessageType {
  decode(bytes: Uint8Array): unknown;
  encode(message: never): { finish(): Uint8Array };
  fromObject?(object: never): unknown;
}

/** A scene that answers unixtar's protobuf envelope. Each request gets an instance of its own. */
export abstract class NetSceneProtobuf {
  /** The envelope's `net_scene_type`. 0 to 10 are reserved, but 1 replaces the built-in hello. */
  declare static type: number;
  declare static request: MessageType;
  declare static response: MessageType;
  declare static middleware?: readonly Middleware[];

  /** The return value, or what it resolves to, is the response message. */
  abstract doScene(message: unknown, req: SceneRequest, res: SceneResponse): unknown;
}

export interface CustomSceneClass {
  new (): NetSceneCustom;
  route: string;
  middleware?: readonly Middleware[] | undefined;
  routeOptions?: RouteOptions | undefined;
}

export interface ProtobufSceneClass {
  new (): NetSceneProtobuf;
  type: number;
  request: MessageType;
  response: MessageType;
  middleware?: readonly Middleware[] | undefined;
}
