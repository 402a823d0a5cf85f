import { badApp } from '@netscene/core/errors';
import type { Loggers } from '@netscene/core/log/logger';
import type { Snapshot } from '@netscene/core/metrics/snapshot';
import { nameOf, type Place, PlaceTable } from '@netscene/core/routing/place-table';
import type { Caller, Request } from '@netscene/protocols/exchange/exchange';
import { setUp } from '../app/define-app.js';
import { SiteApp } from '../app/site-app.js';
import type { NodeConfig } from '../config.js';
import type { Order } from '../hub/messages.js';
import { PACKETS } from '../pool/internal-call.js';
import { appLogger } from '../services/app-logger.js';
import { AppMetrics } from '../services/app-metrics.js';
import { Clock } from '../services/clock.js';
import { Container, type Providers } from '../services/container.js';
import { Logger } from '../services/logger.js';
import { Metrics } from '../services/metrics.js';
import { HubBackend } from '../store/hub-backend.js';
import { JsonStore } from '../store/json-store.js';
import { Store } from '../store/store.js';
import { SiteTasks } from '../tasks/site-tasks.js';
import { Tasks } from '../tasks/task.js';
import { Pusher } from '../websocket/pusher.js';
import { Sockets } from '../websocket/sockets.js';
import { blaming, type SitePlan } from './load-sites.js';
import { SceneCatalog, type SceneInfo } from './scene-catalog.js';
import { type DispatchContext, SceneExchange } from './scene-exchange.js';
import { Site } from './site.js';

interface DispatcherOptions extends DispatchContext {
  config: NodeConfig;
  loggers: Loggers;
  clock: Clock;
  /** Takes a push to WebSockets to the network worker. */
  push(record: Buffer): void;
  /** A test's services. */
  overrides?: Providers;
}

/** The apps of one thread, and what they share. */
export class Dispatcher {
  readonly #options: DispatcherOptions;
  readonly #catalog = new SceneCatalog();
  readonly #metrics = new AppMetrics();
  readonly #backend: HubBackend;
  readonly #store: Store;
  readonly #pusher: Pusher;
  /** By the name of their place. */
  readonly #apps = new Map<string, SiteApp>();
  readonly #sites = new PlaceTable<Site>();
  /** For requests that no app is placed to take. */
  readonly #fallback: Site;

  static async start(plans: SitePlan[], options: DispatcherOptions): Promise<Dispatcher> {
    const dispatcher = new Dispatcher(options);
    for (const plan of plans) {
      await blaming(plan.module, () =>
        setUp(plan.definition, dispatcher.#appAt(plan), plan.config),
      );
    }
    dispatcher.#checkProtocols();
    for (const plan of plans) await blaming(plan.module, () => dispatcher.#appAt(plan).start());
    return dispatcher;
  }

  private constructor(options: DispatcherOptions) {
    this.#options = options;
    this.#backend = new HubBackend(options.ask);
    this.#store = new JsonStore(this.#backend, options.log);
    this.#pusher = new Pusher(options.push, options.config.max_message_size);
    this.#fallback = this.#createApp({ base: '' }).site;
  }

  get scenes(): SceneInfo[] {
    return this.#catalog.entries;
  }

  get apps(): SiteApp[] {
    return [...this.#apps.values()];
  }

  /** Nothing runs until the exchange is started. */
  prepare(request: Request, caller: Caller, ticket: number): SceneExchange {
    const site =
      (request.method === PACKETS && this.#speakersOf(request.target)[0]) ||
      this.#sites.find(request) ||
      this.#fallback;
    return new SceneExchange(request, caller, ticket, site, this.#options);
  }

  async obey(order: Order): Promise<unknown> {
    switch (order.kind) {
      case 'run-task': {
        const app = this.#apps.get(order.run.site);
        return app?.tasks.perform(order.run, app) ?? 'not_started';
      }
      case 'list-periodic-tasks':
        return this.apps.flatMap(({ tasks }) => tasks.periodic);
      case 'signal-task':
        for (const { tasks } of this.apps) tasks.signal(order.id);
        return undefined;
      case 'messages':
        for (const { channel, text } of order.messages) this.#backend.hear(channel, text);
        return undefined;
    }
  }

  metrics(): Promise<Snapshot> {
    return this.#metrics.snapshot();
  }

  async stop(): Promise<void> {
    for (const app of this.apps.reverse()) await app.stop();
  }

  #speakersOf(protocol: string): Site[] {
    return this.apps.map(({ site }) => site).filter(({ protocols }) => protocols.has(protocol));
  }

  #checkProtocols(): void {
    for (const { name } of this.#options.config.protocols) {
      const { length } = this.#speakersOf(name);
      if (length === 1) continue;
      const problem =
        length === 0
          ? `no app registers a scene with static protocol = '${name}'`
          : `${length} apps have a scene for it`;
      throw badApp(`the protocol ${name} has a listener, but ${problem}`);
    }
  }

  /** A folder from the `static` key shares the site of an app at the same place. */
  #appAt(place: Place): SiteApp {
    let app = this.#apps.get(nameOf(place));
    if (!app) {
      app = this.#createApp(place);
      this.#apps.set(nameOf(place), app);
      this.#sites.add(app.site);
    }
    return app;
  }

  #createApp(place: Place): SiteApp {
    const { loggers, clock, overrides } = this.#options;
    const tasks = new SiteTasks(nameOf(place), this.#options);
    const builtIn: [symbol, unknown][] = [
      [Logger.id, appLogger(loggers)],
      [Clock.id, clock],
      [Store.id, this.#store],
      [Metrics.id, this.#metrics],
      [Tasks.id, tasks],
      [Sockets.id, this.#pusher],
    ];
    const providers = new Map(builtIn.map(([id, instance]) => [id, { create: () => instance }]));
    return new SiteApp(
      new Site(place, this.#catalog, new Container(providers, overrides), this.#pusher),
      tasks,
    );
  }
}
