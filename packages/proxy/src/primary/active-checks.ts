import { get } from 'node:http';
import { get as getSecurely } from 'node:https';
import { isSocketPath } from '@netscene/core/net/address';
import type { Trust } from '@netscene/core/tls/trust';
import type { UpstreamRecord } from '../between/upstream-record.js';
import type { ProxyConfig } from '../config.js';
import type { Registry } from './registry.js';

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

  configure(settings: Settings | undefined, trust: Trust): void {
    this.stop();
    this.#settings = settings;
    if (settings) void this.#round(settings, trust);
    else for (const { id } of this.#registry.records) this.#registry.setFailsChecks(id, false);
  }

  stop(): void {
    this.#settings = undefined;
    clearTimeout(this.#timer);
  }

  async #round(settings: Settings, trust: Trust): Promise<void> {
    const failures = new Map<string, number>();
    const check = async (record: UpstreamRecord): Promise<void> => {
      const { id } = record;
      const count = (await passes(record, settings, trust)) ? 0 : (this.#failures.get(id) ?? 0) + 1;
      if (this.#settings !== settings) return;
      failures.set(id, count);
      if (count === 0 || count >= settings.failures) this.#registry.setFailsChecks(id, count > 0);
    };
    await Promise.all(
      this.#registry.records.filter(({ instance }) => instance === undefined).map(check),
    );
    if (this.#settings !== settings) return;
    this.#failures = failures;
    this.#timer = setTimeout(() => this.#round(settings, trust), settings.interval).unref();
  }
}

function passes(
  { host, port, tls, name }: UpstreamRecord,
  { path, timeout }: Settings,
  trust: Trust,
): Promise<boolean> {
  return new Promise((resolve) => {
    const target = isSocketPath(host) ? { socketPath: host } : { host, port };
    const options = { ...target, path, agent: false, signal: AbortSignal.timeout(timeout) };
    (tls ? getSecurely : get)(
      { ...(tls && trust.optionsFor(host, name)), ...options },
      (response) => {
        resolve((response.statusCode ?? 500) < 400);
        response.destroy();
      },
    )
      .on('error', () => {})
      .on('close', () => resolve(false));
  });
}
