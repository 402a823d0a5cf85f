import { get } from 'node:http';
import { isSocketPath } from '@netscene/core/net/address';
import type { ProxyConfig } from '../config.js';
import type { Registry } from './registry.js';
import type { UpstreamRecord } from './upstream-record.js';

type Settings = NonNullable<ProxyConfig['health_check']>;

/** Polls the fixed upstreams that do not beat. */
export class ActiveChecks {
  readonly #registry: Registry;
  #failures = new Map<string, number>();
  #timer: NodeJS.Timeout | undefined;
  #settings: Settings | undefined;

  constructor(registry: Registry) {
    this.#registry = registry;
  }

  configure(settings: Settings | undefined): void {
    this.stop();
    this.#settings = settings;
    if (settings) void this.#round(settings);
    else for (const { id } of this.#registry.records) this.#registry.setFailsChecks(id, false);
  }

  stop(): void {
    this.#settings = undefined;
    clearTimeout(this.#timer);
  }

  async #round(settings: Settings): Promise<void> {
    const failures = new Map<string, number>();
    const check = async (record: UpstreamRecord): Promise<void> => {
      const { id } = record;
      const count = (await passes(record, settings)) ? 0 : (this.#failures.get(id) ?? 0) + 1;
      if (this.#settings !== settings) return;
      failures.set(id, count);
      if (count === 0 || count >= settings.failures) this.#registry.setFailsChecks(id, count > 0);
    };
    await Promise.all(
      this.#registry.records.filter(({ instance }) => instance === undefined).map(check),
    );
    if (this.#settings !== settings) return;
    this.#failures = failures;
    this.#timer = setTimeout(() => this.#round(settings), settings.interval).unref();
  }
}

function passes({ host, port }: UpstreamRecord, { path, timeout }: Settings): Promise<boolean> {
  return new Promise((resolve) => {
    const target = isSocketPath(host) ? { socketPath: host } : { host, port };
    const options = { ...target, path, agent: false, signal: AbortSignal.timeout(timeout) };
    get(options, (response) => {
      resolve((response.statusCode ?? 500) < 400);
      response.destroy();
    })
      .on('error', () => {})
      .on('close', () => resolve(false));
  });
}
