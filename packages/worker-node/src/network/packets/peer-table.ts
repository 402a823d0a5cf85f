import type { WireRecord } from '@netscene/protocols/exchange/records';
import { isPublish, Push } from '@netscene/protocols/host/websockets';
import type { Scheduler } from '../pool/scheduler.js';
import { Outbox, type Recipient } from './outbox.js';
import { SceneCaller } from './scene-caller.js';

/** The peers of one network worker's custom protocols, as pushes find them. */
export class PeerTable {
  readonly scheduler: Scheduler;
  /** Connections that were cut off for not reading. */
  slowReaders = 0;
  /** Pushes that could not be queued or framed. */
  dropped = 0;
  readonly #peers = new Map<string, Recipient>();
  /** By protocol. */
  readonly #outboxes = new Map<string, Outbox>();

  constructor(scheduler: Scheduler) {
    this.scheduler = scheduler;
  }

  outboxOf(protocol: string): Outbox {
    let outbox = this.#outboxes.get(protocol);
    if (!outbox) {
      outbox = new Outbox(new SceneCaller(protocol, this.scheduler), () => this.dropped++);
      this.#outboxes.set(protocol, outbox);
    }
    return outbox;
  }

  add(peer: Recipient): void {
    this.#peers.set(peer.id, peer);
  }

  remove(peer: Recipient): void {
    this.#peers.delete(peer.id);
    peer.outbox.unsubscribeAll(peer);
  }

  forgetHooks(): void {
    for (const { scene } of this.#outboxes.values()) scene.forgetHooks();
  }

  /** Carries out a push as far as it concerns these peers. True if it can concern nobody else. */
  apply(push: WireRecord<Push>): boolean {
    if (isPublish(push.kind)) {
      for (const outbox of this.#outboxes.values()) outbox.publish(push);
      return false;
    }
    const peer = this.#peers.get(push.key);
    peer?.outbox.pushTo(peer, push);
    return peer !== undefined || push.kind === Push.write;
  }
}
