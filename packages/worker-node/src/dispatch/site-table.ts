import type { Request } from '@netscene/protocols/exchange/exchange';
import type { Place, Site } from './site.js';

/** Finds the site for a request: an exact host before a wildcard before none, then the longest base. */
export class SiteTable {
  readonly #sites: Site[];
  readonly #fallback: Site;

  constructor(sites: Site[], fallback: Site) {
    this.#sites = sites.toSorted(
      ({ place: a }, { place: b }) => hostRank(b) - hostRank(a) || b.base.length - a.base.length,
    );
    this.#fallback = fallback;
  }

  find(request: Request): Site {
    for (const site of this.#sites) {
      if (matchesHost(site.place, request) && matchesBase(site.place, request)) return site;
    }
    return this.#fallback;
  }
}

function hostRank({ host }: Place): number {
  if (host === undefined) return 0;
  return host.startsWith('*') ? host.length : Number.MAX_SAFE_INTEGER;
}

function matchesHost({ host }: Place, request: Request): boolean {
  if (host === undefined) return true;
  const name = request.host.toLowerCase().replace(/\.?(:\d*)?$/, '');
  return host.startsWith('*') ? name.endsWith(host.slice(1)) : name === host;
}

function matchesBase({ base }: Place, { target }: Request): boolean {
  return base === '' || (target.startsWith(base) && '/?'.includes(target.charAt(base.length)));
}
