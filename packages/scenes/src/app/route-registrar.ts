import { badApp } from '@netscene/core/errors';
import type { Site } from '../dispatch/site.js';
import { type FetchHandler, fetchScene, type MountOptions } from '../features/fetch-bridge.js';
import { StaticFolder, type StaticOptions } from '../features/static-files.js';
import { parsePattern } from '../routing/pattern.js';
import { ANY_METHOD, WEBSOCKET } from '../routing/router.js';
import type { Middleware, RouteHandler } from '../scene/handlers.js';
import type { CustomSceneClass } from '../scene/net-scene.js';
import type { RouteOptions } from '../scene/route-options.js';
import type { DeclaredRoute } from '../schemas/openapi.js';
import { checkRouteOptions, validatedScene } from '../schemas/validated-scene.js';
import { IS_WEBSOCKET, type WebSocketSceneClass } from '../websocket/net-scene-websocket.js';
import type { RouteGroup, SceneClass } from './app.js';
import { checkFunctions, checkMiddleware, checkMountable } from './checks.js';

/** What an app and all its groups register into. */
export interface Registry {
  site: Site;
  sceneClasses: SceneClass[];
  declaredRoutes: DeclaredRoute[];
}

interface NewRoute {
  method: string;
  path: string;
  name: string;
  handler: RouteHandler;
  middleware: readonly Middleware[];
  options: RouteOptions | undefined;
}

const COLON_PARAMETER = /(?<=\/):([A-Za-z_]\w*)/g;

/** Checks routes, and enters them in a site. An app is the group with no prefix and no middleware. */
export class RouteRegistrar {
  readonly get = this.#routeAdder('GET');
  readonly post = this.#routeAdder('POST');
  readonly put = this.#routeAdder('PUT');
  readonly patch = this.#routeAdder('PATCH');
  readonly delete = this.#routeAdder('DELETE');
  readonly all = this.#routeAdder(ANY_METHOD);
  protected readonly registry: Registry;
  readonly #prefix: string;
  readonly #middleware: readonly Middleware[];

  constructor(registry: Registry, prefix = '', middleware: readonly Middleware[] = []) {
    this.registry = registry;
    this.#prefix = prefix;
    this.#middleware = middleware;
  }

  group<Prefix extends string>(
    prefix: string,
    middleware: readonly Middleware[] = [],
  ): RouteGroup<Prefix> {
    const call = `app.group('${prefix}')`;
    if (parsePattern(prefix || '/').hasWildcard) throw badApp(`${call} needs a prefix without "*"`);
    if (!Array.isArray(middleware))
      throw badApp(`${call} takes a list of middleware, and returns the group to add routes to`);
    return new RouteRegistrar(this.registry, this.#prefix + prefix.replace(/\/$/, ''), [
      ...this.#middleware,
      ...checkMiddleware(call, middleware),
    ]);
  }

  register(...classes: SceneClass[]): this {
    for (const item of classes) {
      // By shape and not by `instanceof`, as the app may have its own copy of the base classes.
      if (IS_WEBSOCKET in item) this.#addWebSocket(item);
      else if ('route' in item) this.#addCustom(item);
      else throw badApp(`${item.name} has no route, so register it with the app and not a group`);
      this.registry.sceneClasses.push(item);
    }
    return this;
  }

  static(base: string, root: string | URL, options?: StaticOptions): this {
    const call = `app.static('${this.#prefix}${base}')`;
    const paths = this.#subtree(call, base);
    const folder = new StaticFolder(root, options);
    for (const path of paths) this.registry.site.addFolder(path, call, folder, this.#middleware);
    return this;
  }

  mount(base: string, handler: FetchHandler, options: MountOptions = {}): this {
    const call = `app.mount('${this.#prefix}${base}')`;
    checkMountable(call, handler);
    const scene = fetchScene(this.#prefix + base.replace(/\/$/, ''), handler, options);
    for (const path of this.#subtree(call, base))
      this.registry.site.addRoute(ANY_METHOD, path, call, scene, this.#middleware);
    return this;
  }

  #addCustom(SceneClass: CustomSceneClass): void {
    const { name, route, middleware = [], routeOptions: options } = SceneClass;
    const [, method = ANY_METHOD, path] = /^(?:([\w-]+) +)?(\/.*)$/.exec(route) ?? [];
    if (!path)
      throw badApp(`${name} has the route "${route}". Write one such as "GET /users/{id}"`);
    checkFunctions(`${name}, as doScene and middleware,`, [
      SceneClass.prototype.doScene,
      ...middleware,
    ]);
    const handler: RouteHandler = (req, res) => new SceneClass().doScene(req, res);
    this.#add({ method: method.toUpperCase(), path, name, handler, middleware, options });
  }

  #addWebSocket(SceneClass: WebSocketSceneClass): void {
    const { name, route, middleware = [] } = SceneClass;
    const { site } = this.registry;
    const [, path] = /^(?:GET +)?(\/.*)$/.exec(route) ?? [];
    if (!path) throw badApp(`${name} needs a static route, such as "/chat"`);
    const chain = [...this.#middleware, ...checkMiddleware(`${name}, as middleware,`, middleware)];
    for (const pattern of this.#patternsOf(path))
      site.sockets.add(SceneClass, (handshake) =>
        site.addRoute(WEBSOCKET, pattern, name, handshake, chain),
      );
  }

  #routeAdder(method: string): (path: string, ...rest: unknown[]) => this {
    return (path, ...rest) => {
      const call = `app.${method.toLowerCase()}('${this.#prefix}${path}')`;
      const hasOptions = rest.length > 1 && isOptions(rest[0]);
      const options = hasOptions ? (rest.shift() as RouteOptions) : undefined;
      const functions = checkMiddleware(call, [rest.slice(0, -1), rest.at(-1)].flat(2));
      const handler = functions.pop() as RouteHandler;
      const middleware = functions as Middleware[];
      this.#add({ method, path, name: handler.name || call, handler, middleware, options });
      return this;
    };
  }

  #add({ method, path, name, handler, middleware, options }: NewRoute): void {
    const { site, declaredRoutes } = this.registry;
    if (options) checkRouteOptions(name, method, options);
    const scene = options ? validatedScene(options, handler) : handler;
    const own = checkMiddleware(name, [...middleware, ...(options?.middleware ?? [])]);
    const patterns = this.#patternsOf(path);
    for (const pattern of patterns)
      site.addRoute(method, pattern, name, scene, [...this.#middleware, ...own]);
    if (options) declaredRoutes.push({ method, path: patterns[0], options });
  }

  /** A group's `/` is its prefix, with and without the slash. */
  #patternsOf(path: string): [string, ...string[]] {
    // Alone too, or `users` would run on from the prefix.
    if (this.#prefix !== '') parsePattern(path);
    const pattern = this.#prefix + path;
    this.#warnOfColons(pattern);
    return path === '/' && this.#prefix !== '' ? [this.#prefix, pattern] : [pattern];
  }

  /** The patterns for `base` and all that is below it. */
  #subtree(call: string, base: string): string[] {
    if (!/^(\/[\w.~@-]+)*\/?$/.test(base))
      throw badApp(`${call} needs a plain path, such as /files`);
    const root = this.#prefix + base.replace(/\/$/, '');
    this.#warnOfColons(root);
    return root === '' ? ['/*'] : [root, `${root}/*`];
  }

  #warnOfColons(pattern: string): void {
    const meant = pattern.replace(COLON_PARAMETER, '{$1}');
    if (meant !== pattern)
      this.registry.site.warnOnce(
        `the route "${pattern}" matches a literal colon. For a parameter, write "${meant}"`,
      );
  }
}

function isOptions(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
