import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { messageOf } from '@netscene/core/errors';
import type { Logger } from '@netscene/core/log/logger';
import { canonicalHost, isSocketPath } from '@netscene/core/net/address';
import { TIMED_OUT, within } from '@netscene/core/time/within';
import type { FixedUpstream } from './registry.js';

const LOOKUP_LIMIT_MS = 5000;

/** Turns each host name among the fixed upstreams into one upstream per address, again and again. */
export class NameResolver {
  readonly #log: Logger;
  readonly #onUpstreams: (upstreams: FixedUpstream[]) => Promise<void>;
  #listed: FixedUpstream[] = [];
  /** The last good answers, which stand in while lookups fail. */
  #addresses = new Map<string, string[]>();
  #timer: NodeJS.Timeout | undefined;

  constructor(log: Logger, onUpstreams: (upstreams: FixedUpstream[]) => Promise<void>) {
    this.#log = log;
    this.#onUpstreams = onUpstreams;
  }

  async follow(listed: FixedUpstream[], intervalMs: number): Promise<void> {
    this.stop();
    this.#listed = listed;
    const names = new Set(listed.map(({ host }) => host).filter(isName));
    const answers = await Promise.all(
      [...names].map(async (name) => [name, await this.#lookUp(name)] as const),
    );
    if (this.#listed !== listed) return;
    this.#addresses = new Map(answers);
    if (names.size > 0)
      this.#timer = setTimeout(() => this.follow(listed, intervalMs), intervalMs).unref();
    await this.#onUpstreams(
      listed.flatMap(
        (upstream) =>
          this.#addresses
            .get(upstream.host)
            ?.map((host) => ({ ...upstream, host, name: upstream.host })) ?? upstream,
      ),
    );
  }

  stop(): void {
    this.#listed = [];
    clearTimeout(this.#timer);
  }

  async #lookUp(name: string): Promise<string[]> {
    try {
      const found = await within(LOOKUP_LIMIT_MS, lookup(name, { all: true }));
      if (found === TIMED_OUT) throw new Error('no answer in time');
      return found.map(({ address }) => canonicalHost(address));
    } catch (error) {
      this.#log.warn({ host: name }, `cannot resolve an upstream's name: ${messageOf(error)}`);
      return this.#addresses.get(name) ?? [];
    }
  }
}

/** localhost has two addresses and one server, which may listen on either. */
function isName(host: string): boolean {
  return isIP(host) === 0 && host !== 'localhost' && !isSocketPath(host);
}
