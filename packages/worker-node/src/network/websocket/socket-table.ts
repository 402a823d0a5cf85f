import { oncePerTurn } from '@netscene/core/time/once-per-turn';
import { until } from '@netscene/core/time/until';
import type { WireRecord } from '@netscene/protocols/exchange/records';
import { CloseCode, isPublish, Push } from '@netscene/protocols/host/websockets';
import { messageFrame } from '@netscene/protocols/websocket/message-frame';
import type { NodeConfig } from '../../config.js';
import type { Scheduler } from '../pool/scheduler.js';
import type { ThreadQueue } from '../pool/thread-queue.js';
import { type Arrival, ClientSocket } from './client-socket.js';
import { Topics } from './topics.js';

/** The WebSockets of one network worker, and their topics. */
export class SocketTable {
  readonly scheduler: Scheduler;
  /** Clients that were cut off for not reading. */
  slowReaders = 0;
  readonly #sockets = new Map<string, ClientSocket>();
  readonly #topics = new Topics<ClientSocket>();
  /** Sockets with events for their scenes, by the queue that they wait for. */
  readonly #due = new Map<ThreadQueue | undefined, Set<ClientSocket>>();
  readonly #deliverSoon = oncePerTurn(() => this.#deliverDue());
  #lastPingAt = 0;
  #isClosing = false;

  constructor(scheduler: Scheduler) {
    this.scheduler = scheduler;
    scheduler.ticker.onTick((now) => {
      this.#deliverDue();
      if (now - this.#lastPingAt < this.config.ping_interval) return;
      this.#lastPingAt = now;
      for (const socket of this.#sockets.values()) socket.checkAlive();
    });
    // Without this, a scene that only ever sends would fall silent at a reload.
    scheduler.onThreadsChanged = () => {
      for (const socket of this.#sockets.values()) this.schedule(socket);
    };
  }

  get config(): NodeConfig {
    return this.scheduler.config;
  }

  get size(): number {
    return this.#sockets.size;
  }

  add(arrival: Arrival): void {
    const socket = new ClientSocket(this, arrival);
    this.#sockets.set(socket.id, socket);
    this.schedule(socket);
    if (this.#isClosing) socket.close(CloseCode.goingAway);
  }

  remove(socket: ClientSocket): void {
    this.#sockets.delete(socket.id);
  }

  schedule(socket: ClientSocket): void {
    // Also when this one is not due: it may just have made room for others.
    this.#deliverSoon();
    if (!socket.isDue) return;
    const due = this.#due.get(socket.queue) ?? new Set();
    this.#due.set(socket.queue, due.add(socket));
  }

  /** Carries out a push as far as it concerns this worker. True if it can concern no other. */
  apply({ kind, key, data }: WireRecord<Push>): boolean {
    if (isPublish(kind)) {
      const subscribers = this.#topics.subscribersOf(key);
      const frame = subscribers && messageFrame(data, kind === Push.publishBinary);
      for (const socket of subscribers ?? []) socket.sendFrame(frame as Buffer);
      return false;
    }
    const socket = this.#sockets.get(key);
    if (!socket) return kind === Push.subscribe || kind === Push.unsubscribe || kind === Push.post;
    if (kind === Push.subscribe) this.#subscribe(socket, String(data));
    else if (kind === Push.unsubscribe) this.#topics.unsubscribe(socket, String(data));
    else if (kind === Push.post) socket.post(JSON.parse(String(data)));
    else if (kind === Push.close) socket.dismiss(...(JSON.parse(String(data)) as [number, string]));
    else socket.sendFrame(messageFrame(data, kind === Push.sendBinary));
    return true;
  }

  unsubscribeAll(socket: ClientSocket): void {
    this.#topics.unsubscribeAll(socket);
  }

  /** Resolves when every scene has heard of its close. */
  async closeAll(connectionsClosed: Promise<void>): Promise<void> {
    this.#isClosing = true;
    for (const socket of this.#sockets.values()) socket.goAway();
    await connectionsClosed;
    await until(() => this.size === 0);
  }

  #subscribe(socket: ClientSocket, topic: string): void {
    if (socket.isOpen && !this.#topics.subscribe(socket, topic))
      socket.dismiss(CloseCode.policy, 'Too many topics.');
  }

  #deliverDue(): void {
    for (const [home, due] of this.#due) {
      for (const socket of due) {
        const queue = this.scheduler.queueWithRoom(home);
        if (!queue) break;
        due.delete(socket);
        void socket.deliver(queue);
      }
      if (due.size === 0) this.#due.delete(home);
    }
  }
}
