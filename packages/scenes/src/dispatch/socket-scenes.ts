import { randomUUID } from 'node:crypto';
import type { Request } from '@netscene/protocols/exchange/exchange';
import { decodeRecords, type WireRecord } from '@netscene/protocols/exchange/records';
import {
  ACCEPTED,
  type Acceptance,
  CloseCode,
  type Delivery,
  Event,
  HANDSHAKE_MARK,
} from '@netscene/protocols/host/websockets';
import type { ResponseDraft } from '../http/response-draft.js';
import type { Match } from '../routing/router.js';
import type { RouteHandler } from '../scene/handlers.js';
import { HttpError } from '../scene/http-error.js';
import { isSafeToParse } from '../scene/origin.js';
import type { SceneRequest } from '../scene/scene-request.js';
import type { Services } from '../scene/service.js';
import { Monitor, runEvent } from '../services/monitor.js';
import type { NetSceneWebSocket, WebSocketSceneClass } from '../websocket/net-scene-websocket.js';
import type { Pusher } from '../websocket/pusher.js';
import { PushingSocket } from '../websocket/pushing-socket.js';
import type { Scene } from './scene-catalog.js';
import type { SceneExchange } from './scene-exchange.js';

const TURN_MS = 20;
const MESSAGE_EVENTS: Event[] = [Event.text, Event.binary, Event.postFailed];
const MAX_STATE_LENGTH = 64 * 1024;
/** The client may leave just as it is accepted, and then no event ever comes. */
const OPEN_LIMIT_MS = 60_000;

interface Connection {
  scene: Scene;
  instance: NetSceneWebSocket;
  socket: PushingSocket;
  expiry?: NodeJS.Timeout | undefined;
}

/** The WebSocket scenes of one site, and their connections in this thread. */
export class SocketScenes {
  readonly #pusher: Pusher;
  readonly #services: Services;
  readonly #classes = new Map<Scene, WebSocketSceneClass>();
  readonly #connections = new Map<string, Connection>();

  constructor(pusher: Pusher, services: Services) {
    this.#pusher = pusher;
    this.#services = services;
  }

  /** @param addRoute enters the handshake's handler among the site's routes */
  add(SceneClass: WebSocketSceneClass, addRoute: (handshake: RouteHandler) => Scene): void {
    const scene: Scene = addRoute((req, res) =>
      this.#accept(scene, SceneClass, req, res as ResponseDraft),
    );
    this.#classes.set(scene, SceneClass);
  }

  /** Whether this is a handshake, which any of these scenes might take. */
  takes({ fields }: Request): boolean {
    return this.#classes.size > 0 && fields.endsWith(HANDSHAKE_MARK);
  }

  /** Runs the hooks for a batch of one connection's events, or for as many as fit in a turn. */
  async deliver(exchange: SceneExchange, routes: () => Match<Scene>[]): Promise<Delivery> {
    const [first, ...events] = decodeRecords<Event>(exchange.request.body as Buffer);
    const known: Acceptance = JSON.parse(String(first?.data));
    const connection = this.#connections.get(known.id) ?? this.#takeOver(known, exchange, routes());
    if (!connection) return { messages: events.length };
    exchange.countAs(connection.scene);
    clearTimeout(connection.expiry);
    connection.expiry = undefined;
    if (events.at(-1)?.kind === Event.close) this.#connections.delete(known.id);
    const messages = await runTurn(connection, events, exchange);
    const state = stateOf(connection.instance);
    return { messages, state: state === known.state ? undefined : state };
  }

  async #accept(
    scene: Scene,
    SceneClass: WebSocketSceneClass,
    req: SceneRequest,
    res: ResponseDraft,
  ): Promise<string> {
    // RFC 6455 §4.4.
    if (req.headers['sec-websocket-version'] !== '13') askForWebSocket(res);
    if (!isOriginAllowed(req, SceneClass.origins))
      throw new HttpError(403, 'This origin may not connect.');
    const offered = req.headers['sec-websocket-protocol']?.split(',').map((name) => name.trim());
    const protocol = offered?.find((name) => SceneClass.subprotocols?.includes(name));
    if (protocol) res.header('Sec-WebSocket-Protocol', protocol);
    const instance = new SceneClass();
    await instance.onUpgrade?.(req, res);
    if (res.statusCode !== 200) return '';

    const acceptance: Acceptance = {
      id: randomUUID(),
      route: scene.route,
      state: stateOf(instance),
    };
    const connection = this.#register(acceptance.id, scene, instance, req);
    connection.expiry = this.#expireLater(acceptance.id);
    res.directive = { reason: ACCEPTED, details: acceptance };
    return '';
  }

  #expireLater(id: string): NodeJS.Timeout {
    return setTimeout(() => this.#connections.delete(id), OPEN_LIMIT_MS).unref();
  }

  #takeOver(
    { id, route, state }: Acceptance,
    { req }: SceneExchange,
    matches: Match<Scene>[],
  ): Connection | undefined {
    const match = matches.find(({ target }) => target.route === route) ?? matches[0];
    const SceneClass = match && this.#classes.get(match.target);
    if (!SceneClass) {
      this.#pusher.close(id, CloseCode.restart, 'The route is gone.');
      return undefined;
    }
    req.params = match.params;
    const instance = new SceneClass();
    const [saved] = JSON.parse(state);
    if (saved !== undefined) instance.state = saved;
    return this.#register(id, match.target, instance, req);
  }

  #register(id: string, scene: Scene, instance: NetSceneWebSocket, req: SceneRequest): Connection {
    const connection = {
      scene,
      instance,
      socket: new PushingSocket(id, req, this.#pusher, this.#services),
      expiry: undefined,
    };
    this.#connections.set(id, connection);
    return connection;
  }
}

export function askForWebSocket(res: ResponseDraft): never {
  res.header('Sec-WebSocket-Version', '13');
  throw new HttpError(426, 'Connect with a WebSocket.');
}

/** Resolves with the number of messages dealt with. Turns are short, so that a timeout is one hook's. */
async function runTurn(
  connection: Connection,
  events: WireRecord<Event>[],
  exchange: SceneExchange,
): Promise<number> {
  const endsAt = performance.now() + TURN_MS;
  const monitor = connection.socket.service(Monitor);
  let messages = 0;
  for (const event of events) {
    const isMessage = MESSAGE_EVENTS.includes(event.kind);
    if (exchange.isOver || (isMessage && messages > 0 && performance.now() > endsAt)) break;
    if (!isMessage || !connection.socket.wasClosed)
      await runEvent(monitor, () => runHook(connection, event));
    if (isMessage) messages++;
  }
  return messages;
}

function runHook(
  { instance, socket }: Connection,
  { kind, key, data }: WireRecord<Event>,
): unknown {
  if (kind === Event.open) return instance.onOpen?.(socket);
  if (kind === Event.resume) return instance.onResume?.(socket);
  if (kind === Event.close) return instance.onClose?.(socket, Number(key), String(data));
  if (kind === Event.postFailed) return instance.onPostFailed?.(socket, JSON.parse(String(data)));
  return instance.onMessage?.(socket, kind === Event.text ? String(data) : data);
}

/** In an array, so that undefined stays undefined. */
function stateOf({ state }: NetSceneWebSocket): string {
  const json = JSON.stringify(state === undefined ? [] : [state]);
  if (json.length > MAX_STATE_LENGTH)
    throw new RangeError("a WebSocket scene's state may be 64 KB as JSON");
  return json;
}

/** A browser sends cookies with any page's handshake. A client that is no browser sends no Origin. */
function isOriginAllowed(
  { headers: { origin, host } }: SceneRequest,
  allowed: WebSocketSceneClass['origins'],
): boolean {
  if (origin === undefined || allowed === '*' || allowed?.includes(origin)) return true;
  return (
    isSafeToParse(origin) && URL.canParse(origin) && new URL(origin).host === host?.toLowerCase()
  );
}
