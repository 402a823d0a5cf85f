import type { Request } from '@netscene/protocols/exchange/exchange';
import { normalisedPath } from '../routing/normalised-path.js';
import type { Site } from './site.js';

export interface Place {
  host?: string | undefined;
  /** A port of its own. Without one, it is on the node's. */
  port?: number | undefined;
  /** '' or a path without a trailing slash. */
  base: string;
}

export function nameOf({ host = '', port, base }: Place): string {
  return `${host}${port ? `:${port}` : ''}${base}`;
}

/** Finds the site for a request: an exact host before a wildcard before none, then the longest base. */
export class SiteTable {
  readonly #sites: Site[] = [];
  readonly #fallback: Site;

  constructor(fallback: Site) {
    this.#fallback = fallback;
  }

  add(site: Site): void {
    this.#sites.push(site);
    this.#sites.sort(
      ({ place: a }, { place: b }) => hostRank(b) - hostRank(a) || b.base.length - a.base.length,
    );
  }

  find(request: Request): Site {
    for (const site of this.#sites) if (serves(site.place, request)) return site;
    return this.#fallback;
  }
}

function hostRank({ host }: Place): number {
  if (host === undefined) return 0;
  return host.startsWith('*') ? host.length : Number.MAX_SAFE_INTEGER;
}

function serves({ host, port = 0, base }: Place, request: Request): boolean {
  if (port !== request.port || (host !== undefined && !matchesHost(host, request.host)))
    return false;
  return base === '' || isUnder(base, normalisedPath(request.target));
}

function matchesHost(pattern: string, authority: string): boolean {
  const name = authority.toLowerCase().replace(/\.?(:\d*)?$/, '');
  return pattern.startsWith('*') ? name.endsWith(pattern.slice(1)) : name === pattern;
}

function isUnder(base: string, path: string): boolean {
  return path === base || (path.startsWith(base) && path[base.length] === '/');
}
