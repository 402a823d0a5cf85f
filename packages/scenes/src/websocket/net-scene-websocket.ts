import type { PostFailure } from '@netscene/protocols/host/websockets';
import type { Middleware } from '../scene/handlers.js';
import type { SceneRequest } from '../scene/scene-request.js';
import type { SceneResponse } from '../scene/scene-response.js';
import type { Services } from '../scene/service.js';

/** One WebSocket connection. A string goes as text, bytes as binary, and anything else as JSON text. */
export interface SceneSocket<Route extends string = string>
  extends Services,
    Pick<SceneRequest<Route>, 'ip' | 'params' | 'query'> {
  /** Unguessable. With it, `Sockets` reaches this connection from anywhere. */
  readonly id: string;
  send(message: unknown): void;
  subscribe(topic: string): void;
  unsubscribe(topic: string): void;
  /** To every subscriber, this one too if it is one. */
  publish(topic: string, message: unknown): void;
  close(code?: number, reason?: string): void;
  /**
   * Has the node serve a POST of JSON text to this socket's own URL, with the handshake's headers, like any other
   * request. Each line of its response goes to the client as a message.
   * @param id names it for `cancelPost` and `onPostFailed`
   */
  post(id: string, json: string): void;
  /** Fires the `signal` of such a request, which then fails with status 499. */
  cancelPost(id: string): void;
}

/** A registered symbol, as an app may import a copy of netscene other than the server's. */
export const IS_WEBSOCKET: unique symbol = Symbol.for('netscene.websocket');

/**
 * A scene for WebSocket connections. Each gets an instance of its own, whose hooks run one at a
 * time and in order. A reload replaces the instance, and carries only `state` over.
 */
export abstract class NetSceneWebSocket {
  static readonly [IS_WEBSOCKET] = true;
  /** A path, such as `/rooms/{room}`. */
  declare static route: string;
  /** Origins beside the request's own whose pages may connect, or `'*'`. */
  declare static origins?: readonly string[] | '*';
  /** Those that it speaks. The client's first choice among them is taken. */
  declare static subprotocols?: readonly string[];
  /** Runs around the handshake. */
  declare static middleware?: readonly Middleware[];

  /** JSON of up to 64 KB, saved after each hook. */
  declare state?: unknown;

  /** May set headers, or throw an HttpError to refuse. */
  onUpgrade?(req: SceneRequest, res: SceneResponse): unknown;
  onOpen?(socket: SceneSocket): unknown;
  onMessage?(socket: SceneSocket, data: string | Buffer): unknown;
  /** Runs in place of `onOpen` on an instance that takes over after a reload or a crash. */
  onResume?(socket: SceneSocket): unknown;
  /** A `socket.post` was shed, cancelled or broken off, or got a status of 300 or more. */
  onPostFailed?(socket: SceneSocket, failure: PostFailure): unknown;
  onClose?(socket: SceneSocket, code: number, reason: string): unknown;
}

export interface WebSocketSceneClass {
  new (): NetSceneWebSocket;
  readonly [IS_WEBSOCKET]: boolean;
  route: string;
  origins?: readonly string[] | '*' | undefined;
  subprotocols?: readonly string[] | undefined;
  middleware?: readonly Middleware[] | undefined;
}
