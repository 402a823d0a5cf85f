import { counter, type Snapshot } from '@netscene/core/metrics/snapshot';
import type {
  PreparedReload,
  Service,
  WorkerContext,
} from '@netscene/core/supervisor/network-worker';
import { RESERVED_PREFIX } from '@netscene/protocols/cluster/signature';
import type { Caller, Party, Request } from '@netscene/protocols/exchange/exchange';
import type { ProxyConfig } from './config.js';
import { Forwarder } from './forwarding/forwarder.js';
import { Tunnels } from './forwarding/tunnels.js';
import type { ProxyWorkerStatus, Question } from './messages.js';
import { HeartbeatEndpoint } from './registry/heartbeat-endpoint.js';
import type { RegistryNews, UpstreamRecord } from './registry/upstream-record.js';
import type { TransportContext } from './transport/transport.js';
import { UpstreamGroup } from './upstream/upstream-group.js';

/** What a proxy's network worker does with requests. */
export class ProxyService implements Service<ProxyConfig, ProxyWorkerStatus> {
  readonly #context: WorkerContext<ProxyConfig>;
  readonly #tunnels = new Tunnels();
  readonly #upstreams: UpstreamGroup;
  readonly #forwarder: Forwarder;
  readonly #heartbeats: HeartbeatEndpoint;
  /** News that overtook the first list of upstreams, and must be applied after it. */
  #earlyNews: RegistryNews[] | undefined = [];

  constructor(context: WorkerContext<ProxyConfig>) {
    this.#context = context;
    const { secret, log, ticker, config } = context;
    const transportContext: TransportContext = {
      secret,
      log,
      ticker,
      get config() {
        return context.config;
      },
      openTunnel: (client, upstream) => this.#tunnels.open(client, upstream),
    };
    this.#upstreams = new UpstreamGroup(transportContext, config);
    this.#forwarder = new Forwarder(this.#upstreams, config, context);
    this.#heartbeats = new HeartbeatEndpoint(secret, (beat) =>
      this.#ask({ kind: 'heartbeat', beat }),
    );
  }

  async start(): Promise<void> {
    const changed = await this.#ask<UpstreamRecord[]>({ kind: 'upstreams' });
    for (const news of [{ changed, removed: [] }, ...(this.#earlyNews ?? [])])
      this.#upstreams.apply(news);
    this.#earlyNews = undefined;
  }

  open(request: Request, caller: Caller): Party {
    const handler = request.target.startsWith(RESERVED_PREFIX) ? this.#heartbeats : this.#forwarder;
    return handler.open(request, caller);
  }

  hear(news: RegistryNews): void {
    if (this.#earlyNews) this.#earlyNews.push(news);
    else this.#upstreams.apply(news);
  }

  async prepare(config: ProxyConfig): Promise<PreparedReload> {
    return {
      commit: () => {
        this.#upstreams.configure(config);
        this.#forwarder.configure(config);
      },
      discard() {},
    };
  }

  status(): ProxyWorkerStatus {
    const { all } = this.#upstreams;
    const { now } = this.#context.ticker;
    const busy = all.filter(({ inFlight }) => inFlight > 0);
    return {
      ready: true,
      inFlight: Object.fromEntries(busy.map(({ id, inFlight }) => [id, inFlight])),
      ejected: all.filter(({ ejection }) => ejection.isInForce(now)).map(({ id }) => id),
    };
  }

  async metrics(): Promise<Snapshot> {
    const { refused } = this.#heartbeats;
    return [
      ...this.#forwarder.metrics(),
      counter('netscene_proxy_heartbeats_refused_total', 'Heartbeats refused.', refused),
    ];
  }

  drain(connectionsClosed: Promise<void>): Promise<void> {
    this.#tunnels.closeAll();
    return connectionsClosed;
  }

  #ask<Answer>(question: Question): Promise<Answer> {
    return this.#context.ask(question) as Promise<Answer>;
  }
}
