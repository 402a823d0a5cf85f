import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { LineCodec } from '@netscene/protocols/custom/codec';
import {
  type Caller,
  NO_BYTES,
  type Party,
  type Request,
  type Response,
} from '@netscene/protocols/exchange/exchange';
import { FAILURES, type Failure } from '@netscene/protocols/exchange/failure';
import { withoutFields } from '@netscene/protocols/fields';
import type { PostFailure } from '@netscene/protocols/host/websockets';
import type { Scheduler } from '../pool/scheduler.js';

const MAX_IN_FLIGHT = 256;
const HANDSHAKE_ONLY = /^(upgrade|accept-encoding|content-.*|sec-websocket-.*)$/;
const LINE_END = Buffer.from('\n');
const lines = new LineCodec();

interface PostOutlet {
  readonly socket: Socket;
  sendText(text: string): void;
  onFailure(failure: PostFailure): void;
  /** The last post in flight has ended. */
  onIdle(): void;
}

/** The POSTs that a scene makes for one WebSocket. Each goes through the scheduler like any request. */
export class SocketPosts {
  readonly #scheduler: Scheduler;
  readonly #template: Request;
  readonly #outlet: PostOutlet;
  readonly #inFlight = new Set<Post>();

  constructor(scheduler: Scheduler, handshake: Request, outlet: PostOutlet) {
    const fields = withoutFields(handshake.fields, (name) => HANDSHAKE_ONLY.test(name));
    this.#scheduler = scheduler;
    this.#template = {
      ...handshake,
      method: 'POST',
      upgrade: '',
      fields: `${fields}Content-Type: application/json\r\n`,
    };
    this.#outlet = outlet;
    outlet.socket.on('drain', () => this.#flushInTurn());
  }

  get isIdle(): boolean {
    return this.#inFlight.size === 0;
  }

  open(id: string, text: string): void {
    if (this.#inFlight.size >= MAX_IN_FLIGHT) {
      const message = `A connection may have ${MAX_IN_FLIGHT} requests in flight.`;
      this.#outlet.onFailure({ id, status: 429, message });
      return;
    }
    const body = Buffer.from(text);
    const request = { ...this.#template, length: body.length, body };
    const post: Post = new Post(id, this.#scheduler, request, this.#outlet, () => {
      const wasOpen = this.#inFlight.delete(post);
      if (wasOpen && this.isIdle) queueMicrotask(() => this.#outlet.onIdle());
    });
    this.#inFlight.add(post);
  }

  /** Without an id, all of them. */
  cancel(id?: string): void {
    for (const post of this.#inFlight) {
      if (id === undefined || id === post.id) post.breakOff(499, 'The request was cancelled.');
    }
  }

  /** The post that fills the socket again goes to the back, so that no stream starves the others. */
  #flushInTurn(): void {
    for (const post of this.#inFlight) {
      post.onDrain();
      if (!this.#outlet.socket.writableNeedDrain) continue;
      if (this.#inFlight.delete(post)) this.#inFlight.add(post);
      return;
    }
  }
}

/** Sends each line of one response to the client. */
class Post implements Caller {
  readonly id: string;
  readonly #callee: Party;
  readonly #outlet: PostOutlet;
  readonly #scheduler: Scheduler;
  readonly #onOver: () => void;
  #unsent = NO_BYTES;
  #isHeld = false;
  #hasEnded = false;
  #isOver = false;

  constructor(
    id: string,
    scheduler: Scheduler,
    request: Request,
    outlet: PostOutlet,
    onOver: () => void,
  ) {
    this.id = id;
    this.#outlet = outlet;
    this.#scheduler = scheduler;
    this.#onOver = onOver;
    this.#callee = scheduler.open(request, this);
  }

  respond({ status, body }: Response): void {
    if (status >= 300) {
      this.breakOff(status, body?.toString('utf8', 0, 1024).trim() || (STATUS_CODES[status] ?? ''));
    } else if (body) {
      this.#unsent = body;
      this.end();
    }
  }

  data(chunk: Buffer): boolean {
    this.#unsent = Buffer.concat([this.#unsent, chunk]);
    this.#isHeld = !this.#flush();
    return !this.#isHeld;
  }

  /** Only one that was held back is resumed, as that restarts its timeout. */
  onDrain(): void {
    if (!this.#isHeld || !this.#flush()) return;
    this.#isHeld = false;
    this.#callee.resume();
  }

  end(): void {
    this.#hasEnded = true;
    this.data(LINE_END);
  }

  /** Sends whole lines while the socket takes them. True if it is ready for more. */
  #flush(): boolean {
    while (!this.#isOver && !this.#outlet.socket.writableNeedDrain) {
      const line = lines.decode(this.#unsent);
      if ((line?.size ?? this.#unsent.length) > this.#scheduler.config.max_message_size) {
        this.#scheduler.log.error('a reply over a WebSocket is larger than max_message_size');
        this.breakOff(500, 'The reply is larger than max_message_size.');
      } else if (line) {
        if (line.packet !== '') this.#outlet.sendText(line.packet);
        this.#unsent = this.#unsent.subarray(line.size);
      } else if (this.#hasEnded) this.#finish();
      else return true;
    }
    return false;
  }

  /** The request's body was whole from the start. */
  resume(): void {}

  abort(failure: Failure): void {
    this.#fail(FAILURES[failure].status, FAILURES[failure].message);
  }

  breakOff(status: number, message: string): void {
    this.#fail(status, message);
    this.#callee.abort('cancelled');
  }

  #fail(status: number, message: string): void {
    if (!this.#isOver) this.#outlet.onFailure({ id: this.id, status, message });
    this.#finish();
  }

  #finish(): void {
    this.#isOver = true;
    this.#onOver();
  }
}
