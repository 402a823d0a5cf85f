import type { Socket } from 'node:net';
import { peerAddress } from '@netscene/core/net/address';
import type { Scheduler } from '../pool/scheduler.js';
import { runPackets } from './run-packets.js';

const MAX_READ_AHEAD = 64 * 1024;
/** Closing while the peer still sends would reset away the last replies. */
const LINGER_MS = 2000;
const PAUSE_MS = 10;
/** During a stop, how long a connection may be idle. A busy peer's next packet is already on its way. */
const DRAIN_PATIENCE_MS = 1000;

/** One connection of a custom protocol. Its packets run one after another, on any thread. */
export class PacketConnection {
  readonly #socket: Socket;
  readonly #protocol: string;
  readonly #ip: string;
  readonly #scheduler: Scheduler;
  #pieces: Buffer[] = [];
  #size = 0;
  #pause: NodeJS.Timeout | undefined;
  #state: unknown;
  /** How many of the bytes are known to be no whole packet. */
  #incomplete = 0;
  #isRunning = false;
  #isDraining = false;
  /** The ticker's reading when the present wait began. */
  #since: number;

  constructor(socket: Socket, protocol: string, scheduler: Scheduler) {
    this.#socket = socket;
    this.#protocol = protocol;
    this.#ip = peerAddress(socket);
    this.#scheduler = scheduler;
    this.#since = scheduler.ticker.now;
    socket.on('data', (chunk) => this.#onData(chunk));
    socket.on('drain', () => this.#advance());
    socket.on('end', () => this.#advance());
  }

  /** It is closed at the next point where no packet is under way. */
  drain(): void {
    this.#isDraining = true;
  }

  /** Called on every tick. */
  checkTimeouts(): void {
    if (this.#isRunning) return;
    if (this.#scheduler.ticker.hasPassed(this.#since, this.#patience)) this.#socket.destroy();
  }

  get #patience(): number {
    const { idle_timeout, head_timeout } = this.#scheduler.config;
    if (this.#socket.writableLength > 0) return idle_timeout;
    if (this.#socket.writableEnded) return LINGER_MS;
    if (this.#size > 0) return head_timeout;
    return this.#isDraining ? DRAIN_PATIENCE_MS : idle_timeout;
  }

  #onData(chunk: Buffer): void {
    if (this.#socket.writableEnded) return;
    // A packet that drips in gets no more time for it.
    if (this.#size === 0) this.#since = this.#scheduler.ticker.now;
    this.#pieces.push(chunk);
    this.#size += chunk.length;
    this.#advance();
  }

  #advance(hasWaited = false): void {
    const socket = this.#socket;
    if (!socket.writable) return;
    const unseen = this.#size - this.#incomplete;
    if (unseen >= Math.max(MAX_READ_AHEAD, this.#incomplete)) socket.pause();
    else socket.resume();
    if (this.#isRunning || socket.writableNeedDrain) return;
    if (
      this.#incomplete > this.#scheduler.config.max_message_size ||
      (unseen === 0 && socket.readableEnded)
    )
      this.#close();
    else if (unseen === 0) return;
    else if (hasWaited || unseen >= this.#incomplete || this.#incomplete < MAX_READ_AHEAD)
      void this.#runTurn();
    else this.#tryAgainSoon();
  }

  /** Each try sends a large packet to a thread anew, so there is one only when it has doubled or paused. */
  #tryAgainSoon(): void {
    this.#pause = this.#pause?.refresh() ?? setTimeout(() => this.#advance(true), PAUSE_MS);
  }

  async #runTurn(): Promise<void> {
    const bytes = Buffer.concat(this.#pieces);
    this.#pieces = [bytes];
    this.#isRunning = true;
    const turn = await runPackets(this.#scheduler, {
      protocol: this.#protocol,
      ip: this.#ip,
      state: this.#state,
      bytes,
    });
    this.#isRunning = false;
    if (!this.#socket.writable) return;
    // Without the codec there is no way to say "busy" or "failed", so the close says it.
    if (!turn) return this.#close();
    const { state, consumed, next } = turn.note;
    this.#state = state;
    this.#pieces.splice(0, 1, ...(consumed < bytes.length ? [bytes.subarray(consumed)] : []));
    this.#size -= consumed;
    this.#incomplete = next === 'more-bytes' ? bytes.length - consumed : 0;
    if (consumed > 0) this.#since = this.#scheduler.ticker.now;
    if (turn.bytes.length > 0) this.#socket.write(turn.bytes);
    if (next === 'close' || (this.#isDraining && this.#size === 0)) this.#close();
    else this.#advance();
  }

  #close(): void {
    this.#since = this.#scheduler.ticker.now;
    this.#socket.resume().end();
  }
}
