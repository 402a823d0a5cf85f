import type { Snapshot } from '@netscene/core/metrics/snapshot';
import { formatAddress, isWildcard } from '@netscene/core/net/address';
import type { ListenerSpec } from '@netscene/core/primary/listeners';
import type { PrimaryContext, PrimaryHooks, Role } from '@netscene/core/primary/role';
import type { Place } from '@netscene/core/routing/place-table';
import { systemClock } from '@netscene/core/time/clock';
import { Trust } from '@netscene/core/tls/trust';
import { importedFiles } from '../app-files.js';
import type { CodeQuestion, Question } from '../between/messages.js';
import type { NodeWorkerStatus } from '../between/worker-status.js';
import { listenerName, type NodeConfig, nodeSchema } from '../config.js';
import { Heartbeats } from './cluster/heartbeats.js';
import { findDecoratorProblem } from './decorator-check.js';
import { Hub } from './hub.js';
import { LoadedCode } from './loaded-code.js';
import { WorkerThreads } from './worker-threads.js';

/** Longer than it takes to replace a lost thread or worker, for which requests simply wait. */
const UNREADY_AFTER_MS = 3000;

export const nodeRole: Role<NodeConfig, NodeWorkerStatus> = {
  name: 'node',
  schema: nodeSchema,
  workerEntry: new URL('../network/worker-entry.js', import.meta.url),
  // Without threads the app is loaded into the worker itself, which cannot unload it.
  needsNewWorkers: (from, to) => from.worker_thread_cnt === 0 || to.worker_thread_cnt === 0,
  longestWorkerPause: (config) => (config.worker_thread_cnt === 0 ? config.request_timeout : 0),
  check(config) {
    for (const proxy of config.reverse_proxy) new Trust(proxy);
  },
  restartKeys: ['store'],
  extraListeners,
  sourceFiles: (config) => importedFiles(config.apps.map(({ module }) => module)),
  createHooks: (context) => new NodePrimary(context),
};

/** UDP ports are not among them: those a network worker binds. */
function extraListeners({
  host: nodeHost,
  apps,
  static: folders,
  protocols,
}: NodeConfig): ListenerSpec[] {
  const ownPorts = (places: Place[], setting: string): ListenerSpec[] =>
    places.flatMap(({ port }) =>
      port === undefined ? [] : { address: { host: nodeHost, port }, purpose: port, setting },
    );
  const streams = protocols
    .filter(({ transport }) => transport === 'tcp')
    .map((listener) => {
      const { name, host = nodeHost, port = 0, socket, tls } = listener;
      return {
        address: socket ?? { host, port },
        purpose: { protocol: name, tls: tls && listenerName(listener) },
        setting: socket ? 'protocols.socket' : 'protocols.port',
      };
    });
  return [...ownPorts(apps, 'apps.port'), ...ownPorts(folders, 'static.port'), ...streams];
}

/** A node's primary sends the heartbeats, and holds the hub. */
class NodePrimary implements PrimaryHooks<NodeConfig> {
  readonly #context: PrimaryContext<NodeConfig, NodeWorkerStatus>;
  readonly #heartbeats: Heartbeats;
  readonly #threads: WorkerThreads;
  readonly #hub: Hub;
  #config: NodeConfig;
  #readyAt = 0;
  #loading: LoadedCode | undefined;
  #loaded: LoadedCode | undefined;

  constructor(context: PrimaryContext<NodeConfig, NodeWorkerStatus>) {
    this.#context = context;
    this.#config = context.config;
    this.#threads = new WorkerThreads(context.supervisor);
    this.#hub = new Hub(this.#threads, context.config, systemClock, context.log);
    context.ticker.onTick((now) => {
      if (context.supervisor.serving.some(({ status }) => status?.ready)) this.#readyAt = now;
    });
    this.#heartbeats = new Heartbeats({
      secret: context.secret,
      log: context.log,
      announce: () => {
        const { advertise, host, port, weight, pool, tls, admin } = this.#config;
        // For the next beat: this one must not wait on a worker.
        void context.supervisor.refresh();
        const address = advertise ?? (isWildcard(host) ? undefined : host);
        return {
          host: address,
          port,
          weight,
          requestBacklog: this.#backlog,
          takesLinks: true,
          pool,
          usesTls: tls !== undefined,
          admin: formatAddress({ host: admin.host, port: context.adminPort() }),
          isUnready: context.ticker.hasPassed(this.#readyAt, UNREADY_AFTER_MS),
        };
      },
    });
  }

  beforeLoad(config: NodeConfig): void {
    this.#loading = new LoadedCode(config);
  }

  async apply(config: NodeConfig): Promise<void> {
    const loaded = this.#loading;
    this.#loaded = loaded;
    this.#config = config;
    if (config.max_thread_heap && /--max.old.space.size/.test(process.env.NODE_OPTIONS ?? ''))
      this.#context.log.warn(
        'max_thread_heap has no effect while NODE_OPTIONS has --max-old-space-size',
      );
    this.#readyAt = this.#context.ticker.now;
    await Promise.all([this.#heartbeats.beatTo(config.reverse_proxy), this.#hub.apply(config)]);
    const sources = await loaded?.sources;
    const problem = sources && findDecoratorProblem(sources);
    if (problem) this.#context.log.warn(problem);
  }

  answer(question: Question | CodeQuestion): unknown {
    if (question.kind !== 'code') return this.#hub.answer(question);
    return this.#loaded?.revision === question.revision ? this.#loaded?.toLoad() : undefined;
  }

  metrics(): Snapshot {
    return this.#hub.metrics();
  }

  status(): object {
    return { backlog: this.#backlog, proxies: this.#heartbeats.status };
  }

  leave(): Promise<void> {
    this.#threads.keepForStop();
    this.#hub.beginStop();
    return this.#heartbeats.beatTo([]);
  }

  close(): void {
    this.#hub.close();
  }

  get #backlog(): number {
    return this.#context.supervisor.serving.reduce(
      (sum, { status }) => sum + (status?.backlog ?? 0),
      0,
    );
  }
}
