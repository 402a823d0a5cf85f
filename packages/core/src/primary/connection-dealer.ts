import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { lendableHandle } from '../net/fast-socket.js';
import { until } from '../time/until.js';

const MAX_WAITING = 16_384;
const CHECK_INTERVAL_MS = 500;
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

/** One try at passing a connection to a worker. */
interface Deal {
  accepted: Accepted;
  serial: number;
  othersWait: boolean;
}

export type DealerMessage =
  | { netscene: 'connection'; entrance: Entrance; othersWait: boolean }
  | { netscene: 'taken' }
  /** The others that waited have gone to other workers. */
  | { netscene: 'none-waits' }
  /** The worker sends it back, and so after its receipt if it has got that connection. */
  | { netscene: 'check'; serial: number };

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
  readonly #underWay = new Map<ChildProcess, Deal>();
  #vacancy: NodeJS.Timeout | undefined;
  #lastSerial = 0;
  readonly #checks = setInterval(() => this.#checkUnderWay(), CHECK_INTERVAL_MS).unref();

  /** Resolves when every accepted connection is with a worker, or has had its time. */
  async emptied(deadline: number): Promise<void> {
    await until(() => this.#waiting.length === 0 || this.#members.size === 0, deadline);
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
    worker.on('message', (message: DealerMessage | null) => {
      if (message?.netscene === 'taken') this.#onTaken(worker);
      else if (message?.netscene === 'check') this.#onChecked(worker, message.serial);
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
    clearInterval(this.#checks);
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
      const othersWait = this.#waiting.length > 0;
      const message: DealerMessage = {
        netscene: 'connection',
        entrance: accepted.entrance,
        othersWait,
      };
      this.#underWay.set(worker, { accepted, serial: ++this.#lastSerial, othersWait });
      // A failed send is followed by the worker's exit.
      worker.send(message, lendableHandle(accepted.socket), { keepOpen: true }, () => {});
    }
  }

  #onTaken(worker: ChildProcess): void {
    const deal = this.#underWay.get(worker);
    deal?.accepted.socket.destroy();
    if (deal?.othersWait && this.#waiting.length === 0) tell(worker, { netscene: 'none-waits' });
    this.#offerNext(worker);
  }

  /** Node silently drops a connection that it cannot pass to a worker that is out of descriptors. */
  #checkUnderWay(): void {
    for (const [worker, { serial }] of this.#underWay) tell(worker, { netscene: 'check', serial });
  }

  #onChecked(worker: ChildProcess, serial: number): void {
    if (this.#underWay.get(worker)?.serial === serial) this.#dealAgain(worker);
  }

  #onGone(worker: ChildProcess): void {
    this.remove(worker);
    // A last "taken" may still be unread, and is delivered before the channel closes.
    const reclaim = (): unknown => setImmediate(() => this.#dealAgain(worker));
    if (worker.connected) worker.once('disconnect', reclaim);
    else reclaim();
  }

  /** Takes back what the worker has not got. */
  #dealAgain(worker: ChildProcess): void {
    const untaken = this.#underWay.get(worker);
    if (untaken) this.#waiting.unshift(untaken.accepted);
    this.#offerNext(worker);
  }

  #offerNext(worker: ChildProcess): void {
    this.#underWay.delete(worker);
    if (this.#members.has(worker)) this.#free.push(worker);
    this.#deal();
  }
}

function tell(worker: ChildProcess, message: DealerMessage): void {
  worker.send(message, () => {});
}
