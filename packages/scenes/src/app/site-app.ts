import { badApp } from '@netscene/core/errors';
import type { Site } from '../dispatch/site.js';
import { type FetchHandler, fetchScene } from '../features/fetch-bridge.js';
import { StaticFolder, type StaticOptions } from '../features/static-files.js';
import type { PacketSceneClass } from '../packets/net-scene-packet.js';
import { ANY_METHOD, WEBSOCKET } from '../routing/router.js';
import type { ErrorHandler, Middleware, RouteHandler } from '../scene/handlers.js';
import type { CustomSceneClass, ProtobufSceneClass } from '../scene/net-scene.js';
import type { Provider, Service } from '../scene/service.js';
import { Logger } from '../services/logger.js';
import { Monitor, NO_MONITOR } from '../services/monitor.js';
import type { SiteTasks } from '../tasks/site-tasks.js';
import type { Task } from '../tasks/task.js';
import { IS_WEBSOCKET, type WebSocketSceneClass } from '../websocket/net-scene-websocket.js';
import type { AddRoute, App, SceneClass } from './app.js';

type Hook = () => unknown;

/** Checks what an app registers, and enters it in the app's site. */
export class SiteApp implements App {
  readonly get = this.#routeAdder('GET');
  readonly post = this.#routeAdder('POST');
  readonly put = this.#routeAdder('PUT');
  readonly patch = this.#routeAdder('PATCH');
  readonly delete = this.#routeAdder('DELETE');
  readonly all = this.#routeAdder(ANY_METHOD);
  readonly sceneClasses: SceneClass[] = [];
  readonly site: Site;
  readonly tasks: SiteTasks;
  readonly #startHooks: Hook[] = [];
  readonly #stopHooks: Hook[] = [];

  constructor(site: Site, tasks: SiteTasks) {
    this.site = site;
    this.tasks = tasks;
  }

  register(...items: (SceneClass | Task)[]): App {
    for (const item of items) {
      // By shape and not by `instanceof`, as the app may have its own copy of the base classes.
      if (typeof item !== 'function') this.#addTask(item);
      else if (IS_WEBSOCKET in item) this.#addWebSocket(item);
      else if ('protocol' in item) this.#addPacket(item);
      else if ('route' in item) this.#addCustom(item);
      else if ('type' in item) this.site.protobuf.add(item as ProtobufSceneClass);
      else throw badApp(`${(item as SceneClass).name} needs a static route, type or protocol`);
      if (typeof item === 'function') this.sceneClasses.push(item);
    }
    return this;
  }

  static(base: string, root: string | URL, options?: StaticOptions): App {
    const call = `app.static('${base}')`;
    const paths = subtree(call, base);
    const folder = new StaticFolder(root, options);
    for (const path of paths) this.site.addFolder(path, call, folder);
    return this;
  }

  mount(base: string, handler: FetchHandler): App {
    const call = `app.mount('${base}')`;
    checkFunctions(call, [handler]);
    const scene = fetchScene(base.replace(/\/$/, ''), handler);
    for (const path of subtree(call, base)) this.site.addRoute(ANY_METHOD, path, call, scene);
    return this;
  }

  use(...middleware: Middleware[]): App {
    this.site.middleware.push(...checkFunctions('app.use', middleware));
    return this;
  }

  notFound(handler: RouteHandler): App {
    this.site.setNotFound(handler);
    return this;
  }

  onError(handler: ErrorHandler): App {
    this.site.errorHandler = handler;
    return this;
  }

  monitor({ isolate = NO_MONITOR.isolate, report = NO_MONITOR.report }: Partial<Monitor>): App {
    checkFunctions('app.monitor', [isolate, report]);
    // Callers are dealing with one failure already.
    const reportSafely = (error: unknown): Promise<unknown> =>
      (async () => report(error))().catch((err) =>
        this.service(Logger).error({ err }, "the monitor's report failed"),
      );
    return this.provide(Monitor, { create: () => ({ isolate, report: reportSafely }) });
  }

  provide<T>(service: Service<T>, provider: Provider<T>): App {
    checkFunctions("app.provide, as a provider's create,", [provider?.create]);
    this.site.services.provide(service, provider);
    return this;
  }

  service<T>(service: Service<T>): T {
    return this.site.services.service(service);
  }

  onStart(hook: Hook): App {
    this.#startHooks.push(hook);
    return this;
  }

  onStop(hook: Hook): App {
    this.#stopHooks.unshift(hook);
    return this;
  }

  async start(): Promise<void> {
    for (const hook of this.#startHooks.splice(0)) await hook();
    this.site.monitor = this.service(Monitor);
  }

  async stop(): Promise<void> {
    this.tasks.signalAll();
    for (const hook of this.#stopHooks.splice(0)) {
      try {
        await hook();
      } catch (err) {
        this.service(Logger).error({ err }, 'an onStop hook failed');
      }
    }
    await this.site.services.dispose();
  }

  #addTask(task: Task): void {
    if (typeof task?.work !== 'function')
      throw badApp('app.register takes scene classes and tasks');
    this.tasks.add(task);
  }

  #addCustom(SceneClass: CustomSceneClass): void {
    const { name, route, middleware = [] } = SceneClass;
    const [, method = ANY_METHOD, path] = /^(?:([\w-]+) +)?(\/.*)$/.exec(route) ?? [];
    if (!path)
      throw badApp(`${name} has the route "${route}". Write one such as "GET /users/{id}"`);
    checkFunctions(`${name}, as doScene and middleware,`, [
      SceneClass.prototype.doScene,
      ...middleware,
    ]);
    this.site.addRoute(
      method.toUpperCase(),
      path,
      name,
      (req, res) => new SceneClass().doScene(req, res),
      middleware,
    );
  }

  #addWebSocket(SceneClass: WebSocketSceneClass): void {
    const { name, route, middleware = [] } = SceneClass;
    const [, path] = /^(?:GET +)?(\/.*)$/.exec(route) ?? [];
    if (!path) throw badApp(`${name} needs a static route, such as "/chat"`);
    checkFunctions(`${name}, as middleware,`, [...middleware]);
    this.site.sockets.add(SceneClass, (handshake) =>
      this.site.addRoute(WEBSOCKET, path, name, handshake, middleware),
    );
  }

  #addPacket(SceneClass: PacketSceneClass): void {
    checkFunctions(`${SceneClass.name}, as doScene and codec,`, [
      SceneClass.prototype.doScene,
      SceneClass.codec,
    ]);
    this.site.addProtocol(SceneClass);
  }

  #routeAdder(method: string): AddRoute {
    return (path: string, ...rest: unknown[]): App => {
      const call = `app.${method.toLowerCase()}('${path}')`;
      const middleware = checkFunctions(call, [rest.slice(0, -1), rest.at(-1)].flat(2));
      const handler = middleware.pop() as RouteHandler;
      this.site.addRoute(method, path, handler.name || call, handler, middleware as Middleware[]);
      return this;
    };
  }
}

/** The patterns for `base` and all that is below it. */
function subtree(call: string, base: string): string[] {
  if (!/^(\/[\w.~@-]+)*\/?$/.test(base)) throw badApp(`${call} needs a plain path, such as /files`);
  const prefix = base.replace(/\/$/, '');
  return prefix === '' ? ['/*'] : [prefix, `${prefix}/*`];
}

function checkFunctions<T>(taker: string, values: T[]): T[] {
  const index = values.findIndex((value) => typeof value !== 'function');
  if (index >= 0) throw badApp(`${taker} needs a function, not ${typeof values[index]}`);
  return values;
}
