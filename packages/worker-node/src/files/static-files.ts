import { badApp } from '@netscene/core/errors';
import type { RouteHandler } from '../app/app.js';
import type { ResponseDraft } from '../scenes/response-draft.js';
import { isRead } from '../scenes/scene-request.js';
import { find, findWithin } from './find-file.js';
import { toPath } from './to-path.js';

export interface StaticOptions {
  /** The file that stands for its folder: `index.html` by default, or false for none. */
  index?: string | false;
  /** By default `no-cache`, so that browsers ask each time whether their copy is current. */
  cacheControl?: string;
}

/** A scene for a route that ends in `*`. It declines whatever is not in the folder. */
export function staticFiles(folder: string | URL, options: StaticOptions = {}): RouteHandler {
  const { index = 'index.html', cacheControl } = options;
  const root = toPath(folder);
  if (!find(root)?.stats.isDirectory()) {
    throw badApp(`${root} is not a folder, so it cannot be served`);
  }
  return (req, res) => {
    // One file has one path, or a guard on that path could be walked around.
    if (/%2f|\/\//i.test(req.path)) return res.decline();
    const asked = String(req.params['*'] ?? '');
    let path = asked;
    let found = findWithin(root, path);
    if (found?.stats.isDirectory() && index) {
      path = `${asked}/${index}`;
      found = findWithin(root, path);
    }
    if (!found?.stats.isFile()) return res.decline();
    // For any other method, the site only wants to know that it is there.
    if (!isRead(req)) return undefined;
    // Relative links in an index file need the slash.
    const [, urlPath = '', query = ''] = /^([^?]*)(.*)$/.exec(req.url) ?? [];
    if (path !== asked && !urlPath.endsWith('/')) return res.redirect(`${urlPath}/${query}`, 301);
    if (cacheControl) res.header('Cache-Control', cacheControl);
    return (res as ResponseDraft).choose({ path, root, found });
  };
}
