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
import { withoutFields } from '@netscene/protocols/http1/fields';
import type { Scheduler } from '../pool/scheduler.js';
import type { PostFailure } from './net-scene-websocket.js';

const MAX_IN_FLIGHT = 256;
const HANDSHAKE_ONLY = /^(upgrade|accept-encoding|content-.*|sec-websocket-.*)$/;
const lines = new LineCodec();

export interface PostOutlet {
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
    this.#template = { ...handshake, method: 'POST', upgrade: '', fields };
    this.#outlet = outlet;
    outlet.socket.on('drain', () => {
      for (const post of this.#inFlight) post.callee.resume();
    });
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
}

/** Sends each line of one response to the client. */
class Post implements Caller {
  readonly id: string;
  readonly callee: Party;
  readonly #outlet: PostOutlet;
  readonly #maxLineSize: number;
  readonly #onOver: () => void;
  #partialLine = NO_BYTES;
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
    this.#maxLineSize = scheduler.config.max_message_size;
    this.#onOver = onOver;
    this.callee = scheduler.open(request, this);
  }

  respond({ status, body }: Response): void {
    if (status >= 300) {
      this.breakOff(status, body?.toString('utf8', 0, 1024).trim() || (STATUS_CODES[status] ?? ''));
    } else if (body) {
      this.data(body);
      this.end();
    }
  }

  data(chunk: Buffer): boolean {
    if (this.#isOver) return false;
    let rest = Buffer.concat([this.#partialLine, chunk]);
    let line = lines.decode(rest);
    while (line && line.size <= this.#maxLineSize) {
      if (line.packet !== '') this.#outlet.sendText(line.packet);
      rest = rest.subarray(line.size);
      line = lines.decode(rest);
    }
    this.#partialLine = rest;
    if (rest.length > this.#maxLineSize)
      this.breakOff(500, 'The reply is larger than max_message_size.');
    return !this.#outlet.socket.writableNeedDrain;
  }

  end(): void {
    if (!this.#isOver && this.#partialLine.length > 0)
      this.#outlet.sendText(String(this.#partialLine));
    this.#finish();
  }

  /** The request's body was whole from the start. */
  resume(): void {}

  abort(failure: Failure): void {
    this.#fail(FAILURES[failure].status, FAILURES[failure].message);
  }

  breakOff(status: number, message: string): void {
    this.#fail(status, message);
    this.callee.abort('cancelled');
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
