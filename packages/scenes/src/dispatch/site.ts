import { METHODS } from 'node:http';
import { badApp } from '@netscene/core/errors';
import type { Logger } from '@netscene/core/log/logger';
import { nameOf, type Place } from '@netscene/core/routing/place-table';
import { decodeEnvelope, mayBeEnvelope } from '@netscene/protocols/envelope/envelope';
import { PACKETS, SOCKET_EVENTS } from '@netscene/protocols/host/internal-request';
import type { StaticFolder } from '../features/static-files.js';
import { throughMiddleware } from '../http/middleware-chain.js';
import type { ResponseDraft } from '../http/response-draft.js';
import type { PacketSceneClass } from '../packets/net-scene-packet.js';
import { packetScene } from '../packets/packet-scene.js';
import { refuseBrokenEscapes } from '../routing/escapes.js';
import { ANY_METHOD, FILES, type Match, Router, WEBSOCKET } from '../routing/router.js';
import type { ErrorHandler, Middleware, RouteHandler } from '../scene/handlers.js';
import { HttpError } from '../scene/http-error.js';
import { isRead } from '../scene/scene-request.js';
import { DECLINED } from '../scene/scene-response.js';
import type { Container } from '../services/container.js';
import { NO_MONITOR } from '../services/monitor.js';
import type { Pusher } from '../websocket/pusher.js';
import { NetSceneIndex } from './built-in.js';
import { isPromiseLike } from './maybe-async.js';
import { ProtobufScenes } from './protobuf-scenes.js';
import type { Scene, SceneCatalog } from './scene-catalog.js';
import type { SceneExchange } from './scene-exchange.js';
import { askForWebSocket, SocketScenes } from './socket-scenes.js';

/** One app at one place: finds the scene for a request. */
export class Site {
  readonly place: Place;
  readonly services: Container;
  readonly protobuf: ProtobufScenes;
  readonly middleware: Middleware[] = [];
  readonly sockets: SocketScenes;
  /** The scenes of custom protocols, by name. */
  readonly protocols = new Map<string, Scene>();
  usesSessions = false;
  monitor = NO_MONITOR;
  errorHandler: ErrorHandler | undefined;
  readonly #pusher: Pusher;
  readonly #catalog: SceneCatalog;
  readonly #router = new Router<Scene>();
  readonly #folders = new Map<Scene, StaticFolder>();
  readonly #index: Scene;
  readonly #log: Logger;
  readonly #warnings = new Set<string>();
  #notFound: Scene;

  constructor(
    place: Place,
    catalog: SceneCatalog,
    services: Container,
    pusher: Pusher,
    log: Logger,
  ) {
    this.#log = log;
    this.#pusher = pusher;
    this.sockets = new SocketScenes(pusher, services);
    this.place = place;
    this.services = services;
    this.#catalog = catalog;
    this.protobuf = new ProtobufScenes(catalog);
    this.#index = catalog.add(NetSceneIndex.name, this.#label('GET', '/'), (req, res) =>
      new NetSceneIndex().doScene(req, res),
    );
    this.#notFound = catalog.add('not found', 'unmatched', () => 'Not Found\n');
  }

  addRoute(
    method: string,
    path: string,
    name: string,
    handler: RouteHandler,
    middleware: readonly Middleware[] = [],
  ): Scene {
    if (![...METHODS, ANY_METHOD, FILES, WEBSOCKET].includes(method)) {
      throw badApp(`${name} has the unknown method "${method}"`);
    }
    const label = this.#label(method === FILES ? 'GET' : method, path);
    const scene = this.#catalog.add(name, label, (req, res) => handler(req, res), middleware);
    const rival = this.#router.add(method, path, scene);
    if (!rival) return scene;
    const clash = `${rival.name} (${rival.route}) and ${name} (${label}) have the same route`;
    throw badApp(clash);
  }

  addFolder(
    path: string,
    name: string,
    folder: StaticFolder,
    middleware: readonly Middleware[],
  ): void {
    const serve: RouteHandler = (req, res) => folder.serve(req, res as ResponseDraft);
    this.#folders.set(this.addRoute(FILES, path, name, serve, middleware), folder);
  }

  addProtocol(SceneClass: PacketSceneClass): void {
    const { name, protocol } = SceneClass;
    const rival = this.protocols.get(protocol);
    if (rival) throw badApp(`${rival.name} and ${name} both have the protocol ${protocol}`);
    this.protocols.set(
      protocol,
      this.#catalog.add(name, `protocol ${protocol}`, packetScene(SceneClass, this.#pusher)),
    );
  }

  setNotFound(handler: RouteHandler): void {
    this.#notFound = { ...this.#notFound, run: (req, res) => handler(req, res) };
  }

  /** For a mistake in the app's code. `message` must hold nothing of a client's, which bounds them. */
  warnOnce(message: string): void {
    if (!this.#warnings.has(message)) this.#log.warn(message);
    this.#warnings.add(message);
  }

  /** Returns the body, or a promise of it. */
  handle(exchange: SceneExchange): unknown {
    const { req, res } = exchange;
    if (req.method === PACKETS) return this.#answerPackets(exchange);
    refuseBrokenEscapes(req.url);
    if (this.place.base !== '') req.path = req.path.slice(this.place.base.length) || '/';
    if (req.method === SOCKET_EVENTS)
      return this.sockets.deliver(exchange, () => this.#router.matches(WEBSOCKET, req.path));
    if (this.middleware.length === 0) return this.#route(exchange);
    return throughMiddleware(this.middleware, req, res, () => this.#route(exchange));
  }

  /** A reload may have taken away the scene of a connection that is still open. */
  #answerPackets(exchange: SceneExchange): unknown {
    const scene = this.protocols.get(exchange.request.target);
    return scene ? exchange.run(scene, undefined) : exchange.res.status(404);
  }

  #route(exchange: SceneExchange): unknown {
    const { path } = exchange.req;
    const method = this.sockets.takes(exchange.request) ? WEBSOCKET : exchange.req.method;
    const exact = this.#router.exact(method, path);
    const tryOthers = (): unknown => {
      const matches = this.#router.matches(method, path);
      return this.#tryInTurn(exchange, exact ? matches.slice(1) : matches);
    };
    return exact ? unlessDeclined(exchange.run(exact, undefined), tryOthers) : tryOthers();
  }

  #tryInTurn(exchange: SceneExchange, matches: Match<Scene>[]): unknown {
    const match = matches.shift();
    exchange.req.params = match?.params ?? {};
    if (!match)
      return exchange.req.method === 'POST'
        ? this.#tryEnvelope(exchange)
        : this.#fallBack(exchange);
    return unlessDeclined(exchange.run(match.target, undefined), () =>
      this.#tryInTurn(exchange, matches),
    );
  }

  async #tryEnvelope(exchange: SceneExchange): Promise<unknown> {
    // Any other body gets its 404 without being held.
    const start = await exchange.incoming?.firstByte();
    const isWorthReading = !exchange.incoming || mayBeEnvelope(start);
    const envelope = isWorthReading && decodeEnvelope(await exchange.req.bytes());
    return envelope ? this.protobuf.answer(exchange, envelope) : this.#fallBack(exchange);
  }

  #fallBack(exchange: SceneExchange): unknown {
    const { req, res } = exchange;
    if (isRead(req) && req.path === '/') return exchange.run(this.#index, undefined);
    exchange.countAs(this.#notFound);
    const methods = this.#router.methodsAt(req.path);
    if (methods.delete(WEBSOCKET) && isRead(req) && !methods.has('GET')) askForWebSocket(res);
    // Where a route took this method and declined, the method is not what is wrong.
    const wasDeclined = methods.has(req.method) || methods.has(ANY_METHOD);
    if (!wasDeclined && !isRead(req) && this.#hasFile(req.path)) methods.add('GET').add('HEAD');
    if (methods.size > 0 && !wasDeclined) return this.#answerOtherMethod(exchange, methods);
    res.status(404);
    return exchange.run(this.#notFound, undefined);
  }

  /** Behind middleware any path counts, or a 405 would tell a stranger which files there are. */
  #hasFile(path: string): boolean {
    return this.#router.matches(FILES, path).some(({ target, params }) => {
      const folder = this.#folders.get(target);
      return folder && (target.middleware.length > 0 || folder.lookUp(path, params));
    });
  }

  #answerOtherMethod({ req, res }: SceneExchange, methods: Set<string>): unknown {
    res.header('Allow', [...methods.add('OPTIONS')].sort().join(', '));
    if (req.method !== 'OPTIONS') throw new HttpError(405);
    // A preflight goes through the middleware of the scene that it asks about, which may be CORS.
    const [asked] = this.#router.matches(
      req.headers['access-control-request-method'] ?? '',
      req.path,
    );
    return throughMiddleware(asked?.target.middleware ?? [], req, res, () => res.status(204));
  }

  #label(method: string, path: string): string {
    return `${method} ${nameOf(this.place)}${path}`;
  }
}

function unlessDeclined(result: unknown, otherwise: () => unknown): unknown {
  if (isPromiseLike(result)) return result.then((body) => (body === DECLINED ? otherwise() : body));
  return result === DECLINED ? otherwise() : result;
}
