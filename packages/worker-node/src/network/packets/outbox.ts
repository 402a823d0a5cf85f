import { compacted, costOf } from '@netscene/protocols/bytes';
import { NO_BYTES } from '@netscene/protocols/exchange/exchange';
import type { WireRecord } from '@netscene/protocols/exchange/records';
import { isPublish, Push } from '@netscene/protocols/host/websockets';
import { Topics } from '../websocket/topics.js';
import type { SceneCaller } from './scene-caller.js';

const MAX_QUEUED_BYTES = 64 * 1024 * 1024;
/** A batch is written at once, so a larger one could pass for a slow reader's backlog. */
const BATCH_BYTES = 64 * 1024;
/** Does nothing, as no topic is empty. */
const MARKER: WireRecord<Push> = { kind: Push.unsubscribe, key: '', data: NO_BYTES };

/** A connection, or the sender of datagrams. */
export interface Recipient {
  readonly id: string;
  readonly outbox: Outbox;
  readonly isOpen: boolean;
  topics: Set<string> | undefined;
  write(bytes: Buffer): void;
  close(): void;
}

interface Entry {
  push: WireRecord<Push>;
  /** None for a publish. */
  peer: Recipient | undefined;
  onDone?: () => void;
}

/**
 * Carries out the pushes for one protocol's peers, in order. A message has to go to a thread to be
 * framed, once for all its subscribers, and whatever could overtake it waits behind it here.
 */
export class Outbox {
  readonly scene: SceneCaller;
  readonly #onDropped: () => void;
  readonly #topics = new Topics<Recipient>();
  /** The last entry of each peer that has any in the queue. */
  readonly #lastOf = new Map<Recipient, Entry>();
  #queue: Entry[] = [];
  #queuedBytes = 0;
  #queuedSubscribes = 0;

  constructor(scene: SceneCaller, onDropped: () => void) {
    this.scene = scene;
    this.#onDropped = onDropped;
  }

  publish(push: WireRecord<Push>): void {
    if (this.#queuedSubscribes > 0 || this.#topics.subscribersOf(push.key))
      this.#enqueue(push, undefined);
  }

  pushTo(peer: Recipient, push: WireRecord<Push>): void {
    if (!peer.isOpen) return;
    const couldOvertake =
      this.#queuedBytes > 0 &&
      (push.kind === Push.subscribe || peer.topics?.size || this.#lastOf.has(peer));
    if (couldOvertake || needsFraming(push)) this.#enqueue(push, peer);
    else this.#apply(push, peer);
  }

  /** Resolves when all that is queued for this peer has been carried out. One caller at a time. */
  flushed(peer: Recipient): Promise<void> | undefined {
    // Any publish in the queue may be for a subscriber.
    if (peer.topics?.size && this.#queuedBytes > 0 && !this.#isFull) this.#enqueue(MARKER, peer);
    const last = this.#lastOf.get(peer);
    if (!last) return undefined;
    return new Promise((resolve) => {
      last.onDone = resolve;
    });
  }

  unsubscribeAll(peer: Recipient): void {
    this.#topics.unsubscribeAll(peer);
  }

  get #isFull(): boolean {
    return this.#queuedBytes > MAX_QUEUED_BYTES;
  }

  #enqueue({ kind, key, data }: WireRecord<Push>, peer: Recipient | undefined): void {
    if (this.#isFull) {
      this.#onDropped();
      // After a gap in its replies, a client would pair the rest with the wrong packets.
      peer?.close();
      return;
    }
    const wasIdle = this.#queuedBytes === 0;
    const entry: Entry = { push: { kind, key, data: compacted(data) }, peer };
    this.#queue.push(entry);
    this.#count(entry, 1);
    if (peer) this.#lastOf.set(peer, entry);
    // Later, so that the pushes which were read with this one share its trip.
    if (wasIdle) queueMicrotask(() => void this.#deliverAll());
  }

  async #deliverAll(): Promise<void> {
    while (this.#queue.length > 0) {
      const entries = this.#queue;
      this.#queue = [];
      for (const batch of inBatches(entries)) {
        const messages = batch.map(({ push }) => push).filter(needsFraming);
        const frames = messages.length > 0 ? await this.scene.frame(messages) : [];
        for (const entry of batch) {
          if (!needsFraming(entry.push)) this.#apply(entry.push, entry.peer as Recipient);
          else if (typeof frames === 'string') this.#giveUp(entry);
          else this.#write(entry, frames.shift());
          this.#finish(entry);
        }
      }
    }
  }

  #apply({ kind, data }: WireRecord<Push>, peer: Recipient): void {
    if (!peer.isOpen) return;
    if (kind === Push.write) peer.write(data);
    else if (kind === Push.unsubscribe) this.#topics.unsubscribe(peer, String(data));
    else if (kind === Push.close) peer.close();
    else if (kind === Push.subscribe && !this.#topics.subscribe(peer, String(data))) peer.close();
  }

  #write(entry: Entry, frame: Buffer | undefined): void {
    if (!frame) return;
    // A slow reader's share must not keep the whole batch alive.
    const bytes = compacted(frame);
    for (const peer of this.#recipientsOf(entry)) if (peer.isOpen) peer.write(bytes);
  }

  /** The scene is gone or hangs, and its subscribers would otherwise wait in silence for good. */
  #giveUp(entry: Entry): void {
    this.#onDropped();
    for (const peer of this.#recipientsOf(entry)) peer.close();
  }

  #recipientsOf({ push, peer }: Entry): Iterable<Recipient> {
    return peer ? [peer] : (this.#topics.subscribersOf(push.key) ?? []);
  }

  #finish(entry: Entry): void {
    this.#count(entry, -1);
    if (entry.peer && this.#lastOf.get(entry.peer) === entry) this.#lastOf.delete(entry.peer);
    entry.onDone?.();
  }

  #count({ push }: Entry, sign: 1 | -1): void {
    this.#queuedBytes += sign * sizeOf(push);
    if (push.kind === Push.subscribe) this.#queuedSubscribes += sign;
  }
}

function needsFraming({ kind }: WireRecord<Push>): boolean {
  return isPublish(kind) || kind === Push.sendText || kind === Push.sendBinary;
}

function sizeOf({ key, data }: WireRecord): number {
  return key.length + costOf(data);
}

function* inBatches(entries: Entry[]): Generator<Entry[]> {
  let batch: Entry[] = [];
  let size = 0;
  // Popped, so that what has been delivered is let go.
  entries.reverse();
  for (let entry = entries.pop(); entry; entry = entries.pop()) {
    batch.push(entry);
    size += sizeOf(entry.push);
    if (size < BATCH_BYTES && entries.length > 0) continue;
    yield batch;
    batch = [];
    size = 0;
  }
}
