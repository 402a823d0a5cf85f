import type { Logger } from '@netscene/core/log/logger';
import { Trust } from '@netscene/core/tls/trust';
import type { ProxyTarget } from '../../config.js';
import { type Announcement, HeartbeatSender } from './heartbeat-sender.js';

interface HeartbeatsOptions {
  secret: string;
  log: Logger;
  announce(): Announcement;
}

/** A sender for each proxy on the list. They are independent, so any proxy may die. */
export class Heartbeats {
  readonly #options: HeartbeatsOptions;
  readonly #senders = new Map<string, HeartbeatSender>();

  constructor(options: HeartbeatsOptions) {
    this.#options = options;
  }

  get status(): HeartbeatSender['status'][] {
    return [...this.#senders.values()].map((sender) => sender.status);
  }

  /** Beats to these proxies from now on. Resolves when the others have been told goodbye. */
  async beatTo(targets: readonly ProxyTarget[]): Promise<void> {
    const dropped = new Map(this.#senders);
    const added: [HeartbeatSender, number][] = [];
    for (const {
      ip,
      port,
      send_heartbeat,
      heartbeat_period: periodMs,
      tls,
      ...trusted
    } of targets) {
      if (!send_heartbeat) continue;
      const proxy = { host: ip, port };
      const key = JSON.stringify([proxy, tls, trusted]);
      const sender =
        this.#senders.get(key) ??
        new HeartbeatSender({
          ...this.#options,
          proxy,
          periodMs,
          trust: tls ? new Trust(trusted) : undefined,
        });
      this.#senders.set(key, sender);
      dropped.delete(key);
      added.push([sender, periodMs]);
    }
    for (const key of dropped.keys()) this.#senders.delete(key);
    await Promise.all([...dropped.values()].map((sender) => sender.sayGoodbye()));
    // After the goodbyes, one of which may go to the same proxy by another way.
    for (const [sender, periodMs] of added) void sender.beat(periodMs);
  }
}
