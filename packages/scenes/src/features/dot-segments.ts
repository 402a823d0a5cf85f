import { pathOf } from '@netscene/core/routing/normalised-path';
import { HttpError } from '../scene/http-error.js';
import type { SceneRequest } from '../scene/scene-request.js';

const DOT_SEGMENT = /\/\.\.?(\/|$)/;
/** Tomcat drops `;` and what follows. A URL takes `%2e` for a dot, and `\` for a slash. */
const DECODED_DOT_SEGMENT = /[/\\](\.|%2e){1,2}([/\\;?#]|$)/i;
/** A URL drops some of these wherever they stand, and the others at its end. */
const BLANKS = /[\p{Cc} ]/gu;

/** A URL resolves these, so it could name a path that the routes and middleware never saw. */
export function refuseDotSegments({ path, url }: SceneRequest): void {
  if (DOT_SEGMENT.test(path) || pathOf(url).includes('\\')) refuse();
}

/** Also those that appear on decoding: an upstream may decode first, and `req.params` is decoded. */
export function refuseHiddenDotSegments(req: SceneRequest): void {
  refuseDotSegments(req);
  if (DECODED_DOT_SEGMENT.test(decodeURIComponent(req.path).replace(BLANKS, ''))) refuse();
}

function refuse(): never {
  throw new HttpError(400, 'The path has a dot segment or a backslash.');
}
