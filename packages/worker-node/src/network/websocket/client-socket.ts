import type { Socket } from 'node:net';
import { DirectWriter } from '@netscene/core/net/fast-socket';
import { costOf } from '@netscene/protocols/bytes';
import type { Request } from '@netscene/protocols/exchange/exchange';
import type { Failure } from '@netscene/protocols/exchange/failure';
import { encodeRecord } from '@netscene/protocols/exchange/records';
import { SOCKET_EVENTS } from '@netscene/protocols/host/internal-request';
import type { PostFailure } from '@netscene/protocols/host/websockets';
import {
  type Acceptance,
  CloseCode,
  type Delivery,
  Event,
} from '@netscene/protocols/host/websockets';
import { messageFrame } from '@netscene/protocols/websocket/message-frame';
import type { WebSocket } from 'ws';
import { call, internalRequest } from '../pool/internal-call.js';
import type { ThreadQueue } from '../pool/thread-queue.js';
import { SocketPosts } from './socket-posts.js';
import type { SocketTable } from './socket-table.js';

/** With this much waiting for the scene, the client is no longer read. */
const MAX_WAITING_BYTES = 256 * 1024;
/** How long a stop waits for the posts of a socket. */
const POSTS_LIMIT_MS = 5000;

export interface Arrival {
  webSocket: WebSocket;
  socket: Socket;
  handshake: Request;
  acceptance: Acceptance;
  queue: ThreadQueue | undefined;
}

/** One WebSocket in its network worker. Its events go to one thread, a batch at a time. */
export class ClientSocket {
  readonly id: string;
  readonly webSocket: WebSocket;
  topics: Set<string> | undefined;
  /** Where its scene's instance lives. */
  queue: ThreadQueue | undefined;
  readonly #table: SocketTable;
  readonly #writer: DirectWriter;
  readonly #handshake: Request;
  readonly #known: Acceptance;
  #waiting: Buffer[] = [];
  #waitingBytes = 0;
  #isDelivering = false;
  #hasOpened = false;
  #owesResume = false;
  #isDismissed = false;
  #closeEvent: Buffer | undefined;
  #owesPong = false;
  #posts: SocketPosts | undefined;
  #isGoingAway = false;

  constructor(table: SocketTable, { webSocket, socket, handshake, acceptance, queue }: Arrival) {
    this.#table = table;
    this.id = acceptance.id;
    this.#known = acceptance;
    this.webSocket = webSocket;
    this.queue = queue;
    this.#writer = new DirectWriter(socket);
    this.#handshake = handshake;
    webSocket.on('message', (data: Buffer, isBinary) => this.#onMessage(data, isBinary));
    webSocket.on('pong', () => this.#hear());
    // ws answers each ping, and a client that reads none of that must not fill our memory.
    webSocket.on('ping', () => this.#checkBacklog());
    // ws closes with the right code after any error.
    webSocket.on('error', ignore);
    webSocket.on('close', (code, reason) => {
      this.#closeEvent = encodeRecord(Event.close, String(code), reason);
      this.#posts?.cancel();
      table.unsubscribeAll(this);
      table.schedule(this);
    });
  }

  /** Whether it has something for its scene, and nothing is under way. */
  get isDue(): boolean {
    const hasNews = !this.#hasOpened || this.#waiting.length > 0 || this.#closeEvent !== undefined;
    return (
      !this.#isDelivering && (hasNews || this.#owesResume || !this.#table.scheduler.has(this.queue))
    );
  }

  get isOpen(): boolean {
    return this.webSocket.readyState === this.webSocket.OPEN;
  }

  /** Past ws, which would frame a broadcast anew for each client. It holds no frames back for us to overtake. */
  sendFrame(frame: Buffer): void {
    if (this.isOpen && this.#checkBacklog()) this.#writer.writeBytes(frame);
  }

  close(code: number, reason = ''): void {
    this.webSocket.close(code, reason);
    // The client's answer has to be read.
    this.webSocket.resume();
  }

  /** Closes for a stop, once its posts are answered. */
  goAway(): void {
    this.#isGoingAway = true;
    if (this.#posts?.isIdle ?? true) this.close(CloseCode.goingAway);
    else setTimeout(() => this.close(CloseCode.goingAway), POSTS_LIMIT_MS).unref();
  }

  post({ id, body }: { id: string; body?: string }): void {
    if (body === undefined) this.#posts?.cancel(id);
    else if (this.#isGoingAway)
      this.#reportFailure({ id, status: 503, message: 'The node is stopping.' });
    else if (this.isOpen) this.#openPosts().open(id, body);
  }

  /** Closes, and drops whatever else the client has sent or still sends. */
  dismiss(code: number, reason = ''): void {
    this.#isDismissed = true;
    this.#waiting = [];
    this.#waitingBytes = 0;
    this.close(code, reason);
  }

  /** Pings, and drops a client that has been silent since the last time. */
  checkAlive(): void {
    if (!this.isOpen || this.webSocket.isPaused) this.#hear();
    else if (this.#owesPong) this.webSocket.terminate();
    else this.#ping();
  }

  async deliver(queue: ThreadQueue): Promise<void> {
    this.#owesResume ||= this.#hasOpened && queue !== this.queue;
    this.queue = queue;
    this.#isDelivering = true;
    const count = this.#waiting.length;
    // On its own, so that a message that fails does not cost the scene its `onClose`.
    const closeEvent = this.#hasOpened && count === 0 ? this.#closeEvent : undefined;
    const body = Buffer.concat([
      ...this.#leadingEvents(),
      ...this.#waiting,
      ...(closeEvent ? [closeEvent] : []),
    ]);
    const request = internalRequest(SOCKET_EVENTS, this.#handshake, body);
    const outcome = await call((caller) => this.#table.scheduler.openOn(queue, request, caller));
    this.#isDelivering = false;
    // A batch that was shed has not run, and simply goes again.
    if (outcome !== 'overloaded') this.#settle(outcome);
    if (closeEvent && outcome !== 'overloaded') this.#table.remove(this);
    else this.#table.schedule(this);
  }

  #leadingEvents(): Buffer[] {
    const events = [encodeRecord(Event.socket, '', Buffer.from(JSON.stringify(this.#known)))];
    if (!this.#hasOpened) events.push(encodeRecord(Event.open, ''));
    else if (this.#owesResume) events.push(encodeRecord(Event.resume, ''));
    return events;
  }

  #settle(outcome: Buffer | Failure): void {
    this.#hasOpened = true;
    this.#owesResume = false;
    if (typeof outcome === 'string') {
      this.dismiss(CloseCode.serverError);
      return;
    }
    const { messages, state = this.#known.state }: Delivery = JSON.parse(String(outcome));
    this.#known.state = state;
    for (const event of this.#waiting.splice(0, messages)) this.#waitingBytes -= costOf(event);
    if (this.webSocket.isPaused && this.#waitingBytes < MAX_WAITING_BYTES) this.webSocket.resume();
  }

  #onMessage(data: Buffer, isBinary: boolean): void {
    this.#hear();
    this.#enqueue(isBinary ? Event.binary : Event.text, data);
  }

  #openPosts(): SocketPosts {
    this.#posts ??= new SocketPosts(this.#table.scheduler, this.#handshake, {
      socket: this.#writer.socket,
      sendText: (text) => this.sendFrame(messageFrame(Buffer.from(text), false)),
      onFailure: (failure) => this.#reportFailure(failure),
      onIdle: () => this.#isGoingAway && this.goAway(),
    });
    return this.#posts;
  }

  #reportFailure(failure: PostFailure): void {
    if (this.isOpen) this.#enqueue(Event.postFailed, Buffer.from(JSON.stringify(failure)));
  }

  #enqueue(kind: Event, data: Buffer): void {
    if (this.#isDismissed) return;
    const event = encodeRecord(kind, '', data);
    this.#waiting.push(event);
    this.#waitingBytes += costOf(event);
    if (this.#waitingBytes >= MAX_WAITING_BYTES) this.webSocket.pause();
    this.#table.schedule(this);
  }

  /** A close frame would queue behind what the client does not read, so it is simply cut off. */
  #checkBacklog(): boolean {
    if (this.#writer.socket.writableLength <= this.#table.config.max_socket_buffer) return true;
    if (this.isOpen) this.#table.slowReaders++;
    this.webSocket.terminate();
    return false;
  }

  #ping(): void {
    this.#owesPong = true;
    this.webSocket.ping();
  }

  #hear(): void {
    this.#owesPong = false;
  }
}

function ignore(): void {}
