import type { SceneInfo } from '@netscene/protocols/host/scene-info';
import type { Middleware } from '../scene/handlers.js';
import type { SceneRequest } from '../scene/scene-request.js';
import type { SceneResponse } from '../scene/scene-response.js';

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
