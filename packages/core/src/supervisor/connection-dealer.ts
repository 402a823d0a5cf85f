import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { adoptSocket, lendableHandle } from '../net/fast-socket.js';

const MAX_WAITING = 8192;
/** With no worker for this long, the clients that wait are told so. */
const VACANCY_LIMIT_MS = 5000;
const UNAVAILABLE =
  'HTTP/1.1 503 Service Unavailable\r\nRetry-After: 1\r\nConnection: close\r\nContent-Length: 0\r\n\r\n';
const LINGER_MS = 1000;

/** For HTTP, a site's own port or else 0. For a custom protocol, its name. */
export type Entrance = number | string;

interface Accepted {
  socket: Socket;
  entrance: Entrance;
}

type Message = { netscene: 'connection'; entrance: Entrance } | { netscene: 'taken' };

/**
 * Deals a primary's connections out to its workers in turn, unread.
 *
 * node:cluster does much the same, but forgets a connection that it has passed to a dying worker,
 * whose client then hangs, and it closes the port while no worker is up.
 */
export class ConnectionDealer {
  readonly #waiting: Accepted[] = [];
  readonly #members = new Set<ChildProcess>();
  /** Members with no connection on its way to them. A stuck one is never given a second. */
  #free: ChildProcess[] = [];
  readonly #underWay = new Map<ChildProcess, Accepted>();
  #vacancy: NodeJS.Timeout | undefined;

  /** Resolves when every accepted connection is with a worker, or has had its time. */
  async emptied(deadline: number): Promise<void> {
    while (this.#waiting.length > 0 && this.#members.size > 0 && performance.now() < deadline)
      await sleep(10);
  }

  accept(socket: Socket, entrance: Entrance): void {
    socket.on('error', () => {});
    if (this.#waiting.length >= MAX_WAITING) socket.destroy();
    else this.#waiting.push({ socket, entrance });
    this.#deal();
  }

  add(worker: ChildProcess): void {
    if (!worker.connected) return;
    clearTimeout(this.#vacancy);
    this.#vacancy = undefined;
    worker.on('message', (message: Message | null) => {
      if (message?.netscene === 'taken') this.#onTaken(worker);
    });
    worker.once('exit', () => this.#onGone(worker));
    this.#members.add(worker);
    this.#free.push(worker);
    this.#deal();
  }

  remove(worker: ChildProcess): void {
    this.#members.delete(worker);
    this.#free = this.#free.filter((other) => other !== worker);
  }

  close(): void {
    for (const { socket } of this.#waiting.splice(0)) socket.destroy();
  }

  #turnAway(): void {
    this.#vacancy = undefined;
    for (const { socket, entrance } of this.#waiting.splice(0)) {
      socket
        .resume()
        .end(typeof entrance === 'number' ? UNAVAILABLE : '')
        .unref();
      setTimeout(() => socket.destroy(), LINGER_MS).unref();
    }
  }

  #deal(): void {
    if (this.#members.size === 0)
      this.#vacancy ??= setTimeout(() => this.#turnAway(), VACANCY_LIMIT_MS).unref();
    while (this.#waiting.length > 0 && this.#free.length > 0) {
      const worker = this.#free.shift() as ChildProcess;
      const accepted = this.#waiting.shift() as Accepted;
      const message: Message = { netscene: 'connection', entrance: accepted.entrance };
      this.#underWay.set(worker, accepted);
      // A failed send is followed by the worker's exit.
      worker.send(message, lendableHandle(accepted.socket), { keepOpen: true }, () => {});
    }
  }

  #onTaken(worker: ChildProcess): void {
    this.#underWay.get(worker)?.socket.destroy();
    this.#underWay.delete(worker);
    if (this.#members.has(worker)) this.#free.push(worker);
    this.#deal();
  }

  #onGone(worker: ChildProcess): void {
    this.remove(worker);
    // A last "taken" may still be unread, and is delivered before the channel closes.
    const reclaim = (): void => {
      const accepted = this.#underWay.get(worker);
      this.#underWay.delete(worker);
      if (accepted) this.#waiting.unshift(accepted);
      this.#deal();
    };
    if (worker.connected) worker.once('disconnect', () => setImmediate(reclaim));
    else setImmediate(reclaim);
  }
}

/** The worker's side. It reads only after its receipt is out, so what is dealt again is unread. */
export function takeConnections(onConnection: (socket: Socket, entrance: Entrance) => void): void {
  process.on('message', (message: Message | null, handle) => {
    if (message?.netscene !== 'connection') return;
    process.send?.({ netscene: 'taken' } satisfies Message, () => {
      // The handle is missing when this process is out of descriptors.
      if (handle) onConnection(adoptSocket(handle), message.entrance);
    });
  });
}
