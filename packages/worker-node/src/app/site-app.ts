import { NetsceneError } from '@netscene/core/errors';
import type { Site } from '../dispatch/site.js';
import { ANY_METHOD } from '../routing/router.js';
import type { CustomSceneClass, ProtobufSceneClass, SceneClass } from '../scenes/net-scene.js';
import type { AddRoute, App, RouteHandler } from './app.js';

/** Checks what an app registers, and enters it in the app's site. */
export class SiteApp implements App {
  readonly get = this.#routeAdder('GET');
  readonly post = this.#routeAdder('POST');
  readonly put = this.#routeAdder('PUT');
  readonly patch = this.#routeAdder('PATCH');
  readonly delete = this.#routeAdder('DELETE');
  readonly all = this.#routeAdder(ANY_METHOD);
  readonly #site: Site;

  constructor(site: Site) {
    this.#site = site;
  }

  register(...scenes: SceneClass[]): App {
    for (const scene of scenes) {
      if (typeof scene !== 'function')
        throw badApp(`app.register takes scene classes, not ${typeof scene}`);
      // By shape and not by `instanceof`, as the app may have its own copy of the base classes.
      if ('route' in scene) this.#addCustom(scene);
      else if ('type' in scene) this.#site.protobuf.add(scene as ProtobufSceneClass);
      else throw badApp(`${(scene as SceneClass).name} needs a static route, or a static type`);
    }
    return this;
  }

  notFound(handler: RouteHandler): App {
    this.#site.setNotFound((req, res) => handler(req, res));
    return this;
  }

  #addCustom(SceneClass: CustomSceneClass): void {
    const { name, route } = SceneClass;
    const [, method = ANY_METHOD, path] = /^(?:([\w-]+) +)?(\/.*)$/.exec(route) ?? [];
    if (!path)
      throw badApp(`${name} has the route "${route}". Write one such as "GET /users/{id}"`);
    this.#site.addRoute(method.toUpperCase(), path, name, (req, res) =>
      new SceneClass().doScene(req, res),
    );
  }

  #routeAdder(method: string): AddRoute {
    return (path, handler) => {
      const call = `app.${method.toLowerCase()}('${path}')`;
      if (typeof handler !== 'function') throw badApp(`${call} needs a handler function`);
      this.#site.addRoute(method, path, handler.name || call, (req, res) =>
        handler(req as never, res),
      );
      return this;
    };
  }
}

function badApp(message: string): NetsceneError {
  return new NetsceneError('NETSCENE_BAD_APP', message);
}
