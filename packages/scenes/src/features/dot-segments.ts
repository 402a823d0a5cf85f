import { HttpError } from '../scene/http-error.js';
import type { SceneRequest } from '../scene/scene-request.js';

/** A URL resolves these, so it could name a path that the routes and middleware never saw. */
export function refuseDotSegments({ path }: SceneRequest): void {
  if (/\/\.\.?(\/|$)|\\/.test(path))
    throw new HttpError(400, 'The path has a dot segment or a backslash.');
}
