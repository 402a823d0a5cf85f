import type { Snapshot } from '@netscene/core/metrics/snapshot';
import type { Caller, Request } from '@netscene/protocols/exchange/exchange';
import { setUp } from '../app/define-app.js';
import { SiteApp } from '../app/site-app.js';
import { blaming, type SitePlan } from './load-sites.js';
import { SceneCatalog, type SceneInfo } from './scene-catalog.js';
import { type DispatchContext, SceneExchange } from './scene-exchange.js';
import { Site } from './site.js';
import { SiteTable } from './site-table.js';

/** The apps of one thread. */
export class Dispatcher {
  readonly scenes: SceneInfo[];
  readonly #sites: SiteTable;
  readonly #context: DispatchContext;

  static async start(plans: SitePlan[], context: DispatchContext): Promise<Dispatcher> {
    const catalog = new SceneCatalog();
    const sites: Site[] = [];
    for (const plan of plans) {
      const site = new Site(plan, catalog);
      await blaming(plan.module, () => setUp(plan.definition, new SiteApp(site), plan.config));
      sites.push(site);
    }
    const table = new SiteTable(sites, new Site({ base: '' }, catalog));
    return new Dispatcher(table, catalog.entries, context);
  }

  private constructor(sites: SiteTable, scenes: SceneInfo[], context: DispatchContext) {
    this.#sites = sites;
    this.scenes = scenes;
    this.#context = context;
  }

  /** Nothing runs until the exchange is started. */
  prepare(request: Request, caller: Caller, ticket: number): SceneExchange {
    return new SceneExchange(request, caller, ticket, this.#sites.find(request), this.#context);
  }

  async metrics(): Promise<Snapshot> {
    return [];
  }

  async stop(): Promise<void> {}
}
