import { badApp } from '@netscene/core/errors';
import type { Site } from '../dispatch/site.js';
import type { PacketSceneClass } from '../packets/net-scene-packet.js';
import type { ErrorHandler, Middleware, RouteHandler } from '../scene/handlers.js';
import type { ProtobufSceneClass } from '../scene/net-scene.js';
import type { Provider, Service } from '../scene/service.js';
import type { OpenApiDocument, OpenApiInfo } from '../schemas/openapi.js';
import { Logger } from '../services/logger.js';
import { Monitor, NO_MONITOR } from '../services/monitor.js';
import type { SiteTasks } from '../tasks/site-tasks.js';
import type { Task } from '../tasks/task.js';
import { IS_WEBSOCKET } from '../websocket/net-scene-websocket.js';
import type { App, SceneClass } from './app.js';
import { checkFunctions, checkMiddleware } from './checks.js';
import { RouteRegistrar } from './route-registrar.js';

type Hook = () => unknown;

/** Checks what an app registers, and enters it in the app's site. */
export class SiteApp extends RouteRegistrar implements App {
  readonly sceneClasses: SceneClass[] = this.registry.sceneClasses;
  readonly site: Site;
  readonly tasks: SiteTasks;
  readonly #startHooks: Hook[] = [];
  readonly #stopHooks: Hook[] = [];

  constructor(site: Site, tasks: SiteTasks) {
    super({ site, sceneClasses: [], declaredRoutes: [] });
    this.site = site;
    this.tasks = tasks;
  }

  override register(...items: (SceneClass | Task)[]): this {
    for (const item of items) {
      if (typeof item !== 'function') this.#addTask(item);
      else if (IS_WEBSOCKET in item || ('route' in item && !('protocol' in item)))
        super.register(item);
      else this.#addUnrouted(item);
    }
    return this;
  }

  async openApi(info: OpenApiInfo): Promise<OpenApiDocument> {
    const { openApiDocument } = await import('../schemas/openapi.js');
    return openApiDocument(this.registry.declaredRoutes, this.site.place.base, info);
  }

  use(...middleware: Middleware[]): App {
    if (typeof middleware[0] === 'string')
      throw badApp(
        'app.use takes no path. Write app.group(prefix, [middleware]), and add routes to that',
      );
    if (middleware.some((one) => one?.length === 4))
      this.site.warnOnce(
        'middleware takes (req, res, next). For errors, write app.onError((error, req, res) => body)',
      );
    this.site.middleware.push(...checkMiddleware('app.use', middleware));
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

  #addUnrouted(item: SceneClass): void {
    if ('protocol' in item) this.#addPacket(item);
    else if ('type' in item) this.site.protobuf.add(item as ProtobufSceneClass);
    else throw badApp(`${item.name} needs a static route, type or protocol`);
    this.sceneClasses.push(item);
  }

  #addPacket(SceneClass: PacketSceneClass): void {
    checkFunctions(`${SceneClass.name}, as doScene and codec,`, [
      SceneClass.prototype.doScene,
      SceneClass.codec,
    ]);
    this.site.addProtocol(SceneClass);
  }
}
