import { type Place, PlaceTable } from '@netscene/core/routing/place-table';
import { DEFAULT_POOL } from '@netscene/protocols/cluster/pool-name';
import type { Request } from '@netscene/protocols/exchange/exchange';
import { withoutFields } from '@netscene/protocols/fields';
import type { RegistryNews } from '../../between/upstream-record.js';
import type { PoolSettings, ProxyConfig } from '../../config.js';
import type { WorkerResources } from '../transport/transport.js';
import type { Upstream } from './upstream.js';
import { UpstreamGroup } from './upstream-group.js';

export interface Route {
  place: Place;
  pool: string;
  /** What is taken off the path, or ''. */
  strippedPrefix: string;
  rewritesLocation: boolean;
  /** The bound on a body, if bodies are buffered. */
  bufferSize: number | false;
  /** Beside WebSocket, as the file spells them. */
  upgrades: readonly string[];
}

/** One network worker's upstreams by pool, and the routes that lead to them. */
export class Pools {
  readonly #resources: WorkerResources;
  readonly #groups = new Map<string, UpstreamGroup>();
  #config: ProxyConfig;
  #routes = new PlaceTable<Route>();

  constructor(resources: WorkerResources, config: ProxyConfig) {
    this.#resources = resources;
    this.#config = config;
    this.configure(config);
    resources.ticker.onTick(() => {
      for (const group of this.#groups.values()) group.maintain();
    });
  }

  get upstreams(): Upstream[] {
    return [...this.#groups.values()].flatMap((group) => group.all);
  }

  configure(config: ProxyConfig): void {
    this.#config = config;
    this.#routes = new PlaceTable();
    for (const { host, path, pool, strip_prefix, ...route } of config.routes) {
      this.#routes.add({
        place: { host, base: path },
        pool,
        strippedPrefix: strip_prefix ? path : '',
        rewritesLocation: route.rewrite_location,
        bufferSize: route.request_buffering,
        upgrades: route.upgrades,
      });
    }
    for (const [name, group] of this.#groups) group.configure(this.#settingsOf(name));
  }

  apply({ changed, removed }: RegistryNews): void {
    for (const { pool } of changed) this.#group(pool);
    for (const [name, group] of this.#groups) {
      const moved = changed
        .filter(({ id, pool }) => pool !== name && group.has(id))
        .map(({ id }) => id);
      const gone = [...removed.filter((id) => group.has(id)), ...moved];
      group.apply({ changed: changed.filter(({ pool }) => pool === name), removed: gone });
      if (group.isEmpty) this.#groups.delete(name);
    }
  }

  /** The route for a request, whose target this may shorten. */
  route(request: Request): Route | undefined {
    const route = this.#routes.find(request);
    if (route?.strippedPrefix) stripPrefix(request, route.strippedPrefix);
    return route;
  }

  /** Undefined if a request without a route has nowhere to go. */
  groupOf(route: Route | undefined): UpstreamGroup | undefined {
    if (route || this.#config.routes.length === 0) return this.#group(route?.pool ?? DEFAULT_POOL);
    return this.#groups.get(DEFAULT_POOL);
  }

  #group(name: string): UpstreamGroup {
    let group = this.#groups.get(name);
    if (!group) {
      group = new UpstreamGroup(this.#resources, this.#settingsOf(name));
      this.#groups.set(name, group);
    }
    return group;
  }

  /** What a pool does not set, the top of the file does. */
  #settingsOf(name: string): PoolSettings {
    const { sticky_cookie: shared } = this.#config;
    const own = this.#config.pools.find((pool) => pool.name === name);
    // Pools behind one host would overwrite each other's cookie.
    const inherited =
      shared && name !== DEFAULT_POOL ? { ...shared, name: `${shared.name}.${name}` } : shared;
    const cookie = own?.sticky_cookie && { ...shared, ...own.sticky_cookie };
    return {
      ...this.#config,
      ...own,
      sticky_cookie: (cookie ?? inherited) || undefined,
    } as PoolSettings;
  }
}

function stripPrefix(request: Request, prefix: string): void {
  // By segments, as the prefix may have been sent with escapes, and the rest is to stay as it is.
  const rest = request.target.replace(
    new RegExp(`^(/[^/?]*){${prefix.split('/').length - 1}}`),
    '',
  );
  request.target = rest.startsWith('/') ? rest : `/${rest}`;
  request.fields = `${withoutFields(request.fields, (name) => name === 'x-forwarded-prefix')}X-Forwarded-Prefix: ${prefix}\r\n`;
}
