import { setTimeout as sleep } from 'node:timers/promises';
import type { Snapshot } from '@netscene/core/metrics/snapshot';
import { TrustedProxies } from '@netscene/core/net/trusted-proxies';
import type {
  PreparedReload,
  Service,
  WorkerContext,
} from '@netscene/core/supervisor/network-worker';
import type { WorkerStatus } from '@netscene/core/supervisor/worker-protocol';
import { RESERVED_PREFIX, sign } from '@netscene/protocols/cluster/signature';
import type { Caller, Party, Request } from '@netscene/protocols/exchange/exchange';
import { fieldValue } from '@netscene/protocols/http1/fields';
import { LinkEndpoint } from './cluster/link-endpoint.js';
import type { NodeConfig } from './config.js';
import type { Order, Question } from './hub/messages.js';
import { Pool } from './pool/pool.js';

export interface NodeWorkerStatus extends WorkerStatus {
  threads: number;
  backlog: number;
  inFlight: number;
  links: number;
}

/** What a node's network worker does with requests. */
export class NodeService implements Service<NodeConfig, NodeWorkerStatus> {
  readonly #context: WorkerContext<NodeConfig>;
  readonly #pool: Pool;
  readonly #links: LinkEndpoint;
  #trusted = new TrustedProxies([]);

  constructor(context: WorkerContext<NodeConfig>) {
    this.#context = context;
    this.#pool = new Pool(context);
    this.#links = new LinkEndpoint(this.#pool.scheduler, context);
  }

  async start(): Promise<void> {
    (await this.prepare(this.#context.config)).commit();
  }

  /** For requests that come as HTTP. Those that come over a link already name their client. */
  open(request: Request, caller: Caller): Party {
    if (request.target.startsWith(RESERVED_PREFIX)) return this.#links.open(request, caller);
    if (this.#trusted.includes(request.ip)) {
      request.ip = this.#trusted.clientOf(
        request.ip,
        fieldValue(request.fields, 'x-forwarded-for'),
      );
    }
    return this.#pool.scheduler.open(request, caller);
  }

  async prepare(config: NodeConfig): Promise<PreparedReload> {
    // By default cookies are signed with a key that every node of the cluster can work out.
    const derived = [sign(this.#context.secret, 'cookie-key', '')];
    const cookie_secret = config.cookie_secret.length > 0 ? config.cookie_secret : derived;
    const { commit, discard } = await this.#pool.prepare({ ...config, cookie_secret });
    return {
      discard,
      commit: () => {
        this.#trusted = new TrustedProxies(config.trusted_proxies);
        commit();
      },
    };
  }

  hear(order: Order): Promise<unknown> {
    return this.#pool.obey(order);
  }

  status(): NodeWorkerStatus {
    const { serving, scheduler, inFlight } = this.#pool;
    return {
      ready: serving.length > 0,
      threads: this.#context.config.worker_thread_cnt === 0 ? 0 : serving.length,
      backlog: scheduler.backlog,
      inFlight,
      links: this.#links.linkCount,
    };
  }

  metrics(): Promise<Snapshot> {
    return this.#pool.metrics();
  }

  async drain(connectionsClosed: Promise<void>): Promise<void> {
    this.#links.drain();
    await connectionsClosed;
    // The primary's deadline bounds this wait.
    while (!(await this.#context.ask({ kind: 'may-stop' } satisfies Question))) await sleep(20);
    await this.#pool.stop();
  }
}
