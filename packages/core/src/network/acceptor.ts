import { closeSync, openSync } from 'node:fs';
import type { Socket } from 'node:net';
import type { ListenerUse, Purpose, Quota, QuotaUsed } from '../between/worker-protocol.js';
import { systemCodeOf } from '../errors.js';
import { type ListeningHandle, ListeningSocket } from '../net/listening-socket.js';
import { type Deferred, deferred } from '../time/deferred.js';
import { oncePerTurn } from '../time/once-per-turn.js';
import type { Ticker } from '../time/ticker.js';
import { within } from '../time/within.js';
import type { RequestHold } from './http/request-hold.js';

/** How long a stop goes on taking in a flood. */
const LAST_CALL_MS = 1000;

interface AcceptorEvents {
  onConnection(socket: Socket, purpose: Purpose): void;
  onQuotaUsed(report: QuotaUsed): void;
}

/** Takes a network worker's connections from the sockets that its primary holds. */
export class Acceptor {
  readonly #events: AcceptorEvents;
  readonly #ticker: Ticker;
  readonly #hold: RequestHold;
  readonly #sockets = new Map<number, ListeningSocket>();
  #purposes = new Map<number, Purpose>();
  #quota: Quota = { round: 0, count: 0 };
  #isAccepting = false;
  #pausedAt = 0;
  #closing: Deferred<void> | undefined;
  /** As seen since the last grant. While `overdue`, it accepts only to see whether clients wait. */
  #queue: QuotaUsed['queue'] = 'calm';
  readonly #endTurnSoon = oncePerTurn(() => this.#endTurn());
  /** libuv first asks the kernel in the turn after the one in which accepting began. */
  #hasPolled = false;
  #hasAcceptedInTurn = false;

  constructor(ticker: Ticker, hold: RequestHold, events: AcceptorEvents) {
    this.#ticker = ticker;
    this.#events = events;
    this.#hold = hold;
    ticker.onTick(() => this.#lookIfOverdue());
  }

  /** It is not accepted from until `use` names it. */
  add(id: number, handle: ListeningHandle): void {
    this.#sockets.get(id)?.close();
    this.#sockets.set(id, new ListeningSocket(handle, (client) => this.#onConnection(client, id)));
  }

  /** Accepts from these, and lets go of all others. */
  use(listeners: readonly ListenerUse[]): void {
    this.#purposes = new Map(listeners.map(({ id, purpose }) => [id, purpose]));
    for (const [id, socket] of this.#sockets)
      if (!this.#purposes.has(id) && this.#sockets.delete(id)) socket.close();
    this.#setAccepting(this.#isAccepting);
  }

  grant(quota: Quota): void {
    this.#quota = quota;
    this.#queue = 'crowded';
    this.#setAccepting(hasSpareDescriptor());
  }

  /** First takes in the clients that wait, since closing the socket would reset them. */
  async close(): Promise<void> {
    this.#closing = deferred();
    this.#setAccepting(true);
    await within(LAST_CALL_MS, this.#closing.promise);
    this.use([]);
  }

  #onConnection(client: Socket, id: number): void {
    this.#hasAcceptedInTurn = true;
    this.#endTurnSoon();
    this.#hold.begin();
    this.#events.onConnection(client, this.#purposes.get(id) as Purpose);
    if (this.#closing) return;
    const { round } = this.#quota;
    const isUsedUp = --this.#quota.count <= 0;
    if (isUsedUp) this.#events.onQuotaUsed({ round, queue: this.#queue });
    else if (hasSpareDescriptor()) return;
    this.#setAccepting(false);
    this.#pausedAt = this.#ticker.now;
    this.#hold.releaseSoon();
  }

  /** The worker whose turn it is may be blocked, and no client should wait for that. */
  #lookIfOverdue(): void {
    const hasBegun = this.#quota.round > 0;
    if (!hasBegun || this.#isAccepting || !this.#ticker.hasPassed(this.#pausedAt, 1)) return;
    if (this.#quota.count <= 0) this.#queue = 'overdue';
    this.#setAccepting(hasSpareDescriptor());
  }

  #setAccepting(isAccepting: boolean): void {
    this.#isAccepting = isAccepting;
    for (const id of this.#purposes.keys()) this.#sockets.get(id)?.setAccepting(isAccepting);
    this.#hasPolled = false;
    this.#endTurnSoon();
  }

  /** Follows the turns of the loop until one finds no client. */
  #endTurn(): void {
    const foundNobody = this.#hasPolled && !this.#hasAcceptedInTurn;
    this.#hasPolled = true;
    this.#hasAcceptedInTurn = false;
    if (!this.#isAccepting) return;
    if (foundNobody) this.#onQueueEmpty();
    else this.#endTurnSoon();
  }

  #onQueueEmpty(): void {
    this.#hold.release();
    if (this.#closing) this.#closing.resolve();
    else if (this.#queue === 'overdue') this.#setAccepting(false);
    else this.#queue = 'calm';
  }
}

/** Out of descriptors, libuv would accept every client that waits, only to close it. */
function hasSpareDescriptor(): boolean {
  try {
    closeSync(openSync('/dev/null', 'r'));
    return true;
  } catch (error) {
    return systemCodeOf(error) !== 'EMFILE';
  }
}
