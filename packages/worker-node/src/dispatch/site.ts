import { METHODS } from 'node:http';
import { NetsceneError } from '@netscene/core/errors';
import { decodeEnvelope } from '@netscene/protocols/envelope/envelope';
import { ANY_METHOD, Router } from '../routing/router.js';
import { NetSceneIndex } from '../scenes/built-in.js';
import { ProtobufScenes } from './protobuf-scenes.js';
import type { Scene, SceneCatalog } from './scene-catalog.js';
import type { SceneExchange } from './scene-exchange.js';

export interface Place {
  host?: string | undefined;
  /** '' or a path without a trailing slash. */
  base: string;
}

/** One app at one place: finds the scene for a request. */
export class Site {
  readonly place: Place;
  readonly protobuf: ProtobufScenes;
  readonly #catalog: SceneCatalog;
  readonly #router = new Router<Scene>();
  readonly #index: Scene;
  #notFound: Scene;

  constructor(place: Place, catalog: SceneCatalog) {
    this.place = place;
    this.#catalog = catalog;
    this.protobuf = new ProtobufScenes(catalog);
    this.#index = catalog.add(NetSceneIndex.name, this.#label('GET', '/'), (req, res) =>
      new NetSceneIndex().doScene(req, res),
    );
    this.#notFound = catalog.add('not found', 'unmatched', () => 'Not Found\n');
  }

  addRoute(method: string, path: string, name: string, run: Scene['run']): void {
    if (method !== ANY_METHOD && !METHODS.includes(method)) {
      throw new NetsceneError('NETSCENE_BAD_APP', `${name} has the unknown method "${method}"`);
    }
    const scene = this.#catalog.add(name, this.#label(method, path), run);
    const rival = this.#router.add(method, path, scene);
    if (!rival) return;
    const clash = `${rival.name} (${rival.route}) and ${name} (${scene.route}) have the same route`;
    throw new NetsceneError('NETSCENE_BAD_APP', clash);
  }

  setNotFound(run: Scene['run']): void {
    this.#notFound = { ...this.#notFound, run };
  }

  /** Returns the body, or a promise of it. */
  handle(exchange: SceneExchange): unknown {
    const { req } = exchange;
    if (this.place.base !== '') req.path = req.path.slice(this.place.base.length) || '/';
    const exact = this.#router.exact(req.method, req.path);
    if (exact) return exchange.run(exact, undefined);
    const [match] = this.#router.matches(req.method, req.path);
    if (!match)
      return req.method === 'POST' ? this.#tryEnvelope(exchange) : this.#fallBack(exchange);
    req.params = match.params;
    return exchange.run(match.target, undefined);
  }

  async #tryEnvelope(exchange: SceneExchange): Promise<unknown> {
    const envelope = decodeEnvelope(await exchange.req.bytes());
    return envelope ? this.protobuf.answer(exchange, envelope) : this.#fallBack(exchange);
  }

  #fallBack(exchange: SceneExchange): unknown {
    const { req, res } = exchange;
    const isRead = req.method === 'GET' || req.method === 'HEAD';
    if (isRead && req.path === '/') return exchange.run(this.#index, undefined);
    res.status(404);
    return exchange.run(this.#notFound, undefined);
  }

  #label(method: string, path: string): string {
    return `${method} ${this.place.host ?? ''}${this.place.base}${path}`;
  }
}
