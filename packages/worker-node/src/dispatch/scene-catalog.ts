import type { Middleware } from '../app/app.js';
import type { SceneRequest } from '../scenes/scene-request.js';
import type { SceneResponse } from '../scenes/scene-response.js';

/** What the network worker knows of a scene, for logs and metrics. */
export interface SceneInfo {
  name: string;
  /** A template, never a client's path, so that metrics stay bounded. */
  route: string;
}

export interface Scene<Input = undefined> extends SceneInfo {
  /** Its index in the catalog. */
  number: number;
  middleware: readonly Middleware[];
  run(req: SceneRequest, res: SceneResponse, input: Input): unknown;
}

/** Numbers the scenes of one thread, so that a cell of shared memory can name one. */
export class SceneCatalog {
  readonly entries: SceneInfo[] = [];

  add<Input = undefined>(
    name: string,
    route: string,
    run: Scene<Input>['run'],
    middleware: readonly Middleware[] = [],
  ): Scene<Input> {
    return { name, route, run, middleware, number: this.entries.push({ name, route }) - 1 };
  }
}
