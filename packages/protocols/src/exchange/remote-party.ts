import { costOf } from '../bytes.js';
import type { Fields } from '../fields.js';
import { type Caller, isInterim, NOBODY, type Party, type Response } from './exchange.js';
import type { Failure } from './failure.js';
import type { FrameWriter } from './frame-writer.js';
import { FrameError, FrameType, MAX_OVERSHOOT, WINDOW_SIZE } from './frames.js';
import { GrowingInflow } from './growing-inflow.js';
import type { Line } from './line.js';

interface RemotePartyOwner {
  readonly writer: FrameWriter;
  readonly line: Line | undefined;
  forget(id: number): void;
}

/** Stands in for the party at the far end of a channel: calls become frames, and frames calls. */
export class RemoteParty<Local extends Party = Party> implements Caller {
  local = NOBODY as Local;
  #over = false;
  #credit: number;
  /** Credit that the far end has not been given yet. */
  #owed: number;
  #hasReceived = false;
  /** Takes the place of `#owed` for a body that comes over a long line. */
  #inflow: GrowingInflow | undefined;
  readonly #owner: RemotePartyOwner;
  readonly #id: number;
  readonly #isCaller: boolean;

  constructor(owner: RemotePartyOwner, id: number, role: 'caller' | 'callee') {
    this.#owner = owner;
    this.#id = id;
    this.#isCaller = role === 'caller';
    // A response starts with a full window, and a request with none.
    this.#credit = this.#isCaller ? WINDOW_SIZE : 0;
    this.#owed = this.#isCaller ? WINDOW_SIZE : 0;
  }

  respond(response: Response): void {
    if (this.#over) return;
    if (response.body !== undefined && !isInterim(response)) this.close();
    this.#owner.writer.response(this.#id, response);
  }

  data(chunk: Buffer): boolean {
    if (this.#over) return true;
    this.#credit -= costOf(chunk);
    this.#owner.writer.data(this.#id, chunk);
    return this.#credit > 0;
  }

  end(trailers: Fields): void {
    if (this.#over) return;
    if (this.#isCaller) this.close();
    this.#owner.writer.text(FrameType.end, this.#id, trailers);
  }

  resume(): void {
    this.#inflow?.resume();
    if (this.#over || this.#owed === 0) return;
    // A request body answers its first credit.
    if (!this.#hasReceived) this.#owner.line?.startTiming(this.#id);
    const owed = this.#owed;
    this.#owed = 0;
    this.#owner.writer.credit(this.#id, owed);
  }

  abort(failure: Failure): void {
    // A response may have ended at the far end, and still wait here.
    this.#inflow?.close();
    if (this.#over) return;
    this.close();
    this.#owner.writer.text(FrameType.abort, this.#id, failure);
  }

  receiveData(chunk: Buffer): void {
    if (!this.#hasReceived) this.#beginBody();
    if (this.#inflow) {
      this.#inflow.push(chunk);
      return;
    }
    this.#owed += costOf(chunk);
    if (this.#owed > WINDOW_SIZE + MAX_OVERSHOOT)
      throw new FrameError('the peer ignores its credit');
    if (this.local.data(chunk) && this.#owed >= WINDOW_SIZE / 2) this.resume();
  }

  receiveEnd(trailers: Fields): void {
    if (!this.#isCaller) this.#leaveChannel();
    if (this.#inflow) this.#inflow.end(() => this.local.end(trailers));
    else this.local.end(trailers);
  }

  receiveAbort(failure: Failure): void {
    this.close();
    this.local.abort(failure);
  }

  receiveCredit(bytes: number): void {
    const wasStarved = this.#credit <= 0;
    this.#credit += bytes;
    if (wasStarved && this.#credit > 0) this.local.resume();
  }

  close(): void {
    this.#inflow?.close();
    this.#leaveChannel();
  }

  #beginBody(): void {
    const { line, writer } = this.#owner;
    this.#hasReceived = true;
    line?.stopTiming(this.#id);
    if (!line?.isLong || this.#owed > 0) return;
    this.#inflow = new GrowingInflow(line, {
      deliver: (chunk) => this.local.data(chunk),
      grant: (bytes) => writer.credit(this.#id, bytes),
    });
  }

  #leaveChannel(): void {
    this.#over = true;
    this.#owner.forget(this.#id);
  }
}
