import { badApp } from '@netscene/core/errors';
import { strippedPrefix } from '@netscene/protocols/http1/forwarded-prefix';
import type { FileChoice } from '../files/file-head.js';
import { find, findWithin } from '../files/find-file.js';
import { toPath } from '../files/to-path.js';
import type { ResponseDraft } from '../http/response-draft.js';
import type { SceneRequest } from '../scene/scene-request.js';

export interface StaticOptions {
  /** The file that stands for its folder: `index.html` by default, or false for none. */
  index?: string | false;
  /** By default `no-cache`, so that browsers ask each time whether their copy is current. */
  cacheControl?: string;
}

/** A folder of files, for a route that ends in `*`. */
export class StaticFolder {
  readonly #root: string;
  readonly #index: string | false;
  readonly #cacheControl: string | undefined;

  constructor(folder: string | URL, { index = 'index.html', cacheControl }: StaticOptions = {}) {
    this.#root = toPath(folder);
    this.#index = index;
    this.#cacheControl = cacheControl;
    if (!find(this.#root)?.stats.isDirectory())
      throw badApp(`${this.#root} is not a folder, so it cannot be served`);
  }

  /** The file that a request's path and its route's parameters stand for. */
  lookUp(requestPath: string, params: SceneRequest['params']): FileChoice | undefined {
    // One file has one path, or a guard on that path could be walked around.
    if (/%2f|\/\//i.test(requestPath)) return undefined;
    const root = this.#root;
    let path = String(params['*'] ?? '');
    let found = findWithin(root, path);
    if (found?.stats.isDirectory() && this.#index) {
      path = `${path}/${this.#index}`;
      found = findWithin(root, path);
    }
    return found?.stats.isFile() ? { path, root, found } : undefined;
  }

  /** Declines whatever is not in the folder. */
  serve(req: SceneRequest, res: ResponseDraft): unknown {
    const file = this.lookUp(req.path, req.params);
    if (!file) return res.decline();
    // Relative links in an index file need the slash.
    const [, urlPath = '', query = ''] = /^([^?]*)(.*)$/.exec(req.url) ?? [];
    if (file.path !== (req.params['*'] ?? '') && !urlPath.endsWith('/'))
      return res.redirect(`${strippedPrefix(req.headers)}${urlPath}/${query}`, 301);
    if (this.#cacheControl) res.header('Cache-Control', this.#cacheControl);
    return res.choose(file);
  }
}
