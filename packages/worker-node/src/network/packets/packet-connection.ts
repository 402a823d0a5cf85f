import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import { peerAddress } from '@netscene/core/net/address';
import { deferred } from '@netscene/core/time/deferred';
import { compacted } from '@netscene/protocols/bytes';
import { NO_BYTES } from '@netscene/protocols/exchange/exchange';
import { Work } from '@netscene/protocols/host/packets';
import type { Scheduler } from '../pool/scheduler.js';
import type { Outbox, Recipient } from './outbox.js';
import type { PeerTable } from './peer-table.js';
import type { Turn } from './scene-caller.js';

const MAX_READ_AHEAD = 64 * 1024;
/** Closing while the peer still sends would reset away the last replies. */
const LINGER_MS = 2000;
const PAUSE_MS = 10;
/** During a stop, how long a connection may be idle. A busy peer's next packet is already on its way. */
const DRAIN_PATIENCE_MS = 1000;

/** One connection of a custom protocol. Its hooks and packets run one after another, on any thread. */
export class PacketConnection implements Recipient {
  readonly id = randomUUID();
  readonly outbox: Outbox;
  topics: Set<string> | undefined;
  readonly #socket: Socket;
  readonly #ip: string;
  readonly #table: PeerTable;
  readonly #scheduler: Scheduler;
  readonly #finished = deferred();
  #pieces: Buffer[] = [];
  #size = 0;
  #pause: NodeJS.Timeout | undefined;
  #state: unknown;
  /** How many of the bytes are known to be no whole packet. */
  #incomplete = 0;
  #isRunning = false;
  #isDraining = false;
  #hasClosed = false;
  /** False if its `onOpen` was shed, so that its scene has never heard of it. */
  #owesClose = true;
  /** Whether the codec has been told that no bytes will follow. */
  #hasSeenEnd = false;
  #isProbed = false;
  /** The ticker's reading when the present wait for the peer's bytes began. */
  #since: number;
  /** The same for when output last began to wait, or went out. */
  #wroteAt: number;

  constructor(socket: Socket, protocol: string, table: PeerTable) {
    this.outbox = table.outboxOf(protocol);
    this.#socket = socket;
    this.#ip = peerAddress(socket);
    this.#table = table;
    this.#scheduler = table.scheduler;
    this.#since = this.#wroteAt = table.scheduler.ticker.now;
    table.add(this);
    socket.on('data', (chunk) => this.#onData(chunk));
    socket.on('drain', () => this.#advance());
    socket.on('end', () => this.#advance());
    socket.on('close', () => {
      this.#hasClosed = true;
      table.remove(this);
      if (!this.#isRunning) void this.#finish();
    });
    if (this.outbox.scene.mayHave('open')) void this.#runTurn(Work.open, NO_BYTES);
  }

  /** Resolves when it has closed, and its `onClose` has run. */
  get finished(): Promise<void> {
    return this.#finished.promise;
  }

  get isOpen(): boolean {
    return this.#socket.writable;
  }

  write(bytes: Buffer): void {
    const waiting = this.#socket.writableLength;
    if (waiting > this.#scheduler.config.max_socket_buffer) {
      this.#table.slowReaders++;
      this.#socket.destroy();
      return;
    }
    if (waiting === 0) this.#noteWrite();
    this.#socket.write(waiting === 0 ? bytes : compacted(bytes), this.#noteWrite);
  }

  /** What has been written still goes out. */
  close(): void {
    if (!this.isOpen) return;
    this.#since = this.#scheduler.ticker.now;
    this.outbox.unsubscribeAll(this);
    this.#socket.resume().end();
  }

  /** It is closed at the next point where no packet is under way. */
  drain(): void {
    this.#isDraining = true;
  }

  /** Called on every tick. */
  checkTimeouts(): void {
    if (this.#isRunning || this.#hasClosed) return;
    const { ticker, config } = this.#scheduler;
    const isQuiet = this.#size === 0 && ticker.hasPassed(this.#since, DRAIN_PATIENCE_MS);
    // Pushes may never let its output run dry.
    if (this.#isDraining && isQuiet && this.#socket.writableLength > 0) this.close();
    if (this.#hasTimedOut()) this.#socket.destroy();
    else if (this.topics && !this.#isProbed) {
      // In place of idle_timeout, the kernel finds out when a subscriber has vanished.
      this.#isProbed = true;
      this.#socket.setKeepAlive(true, Math.max(config.ping_interval, 1000));
    }
  }

  #hasTimedOut(): boolean {
    const { ticker, config } = this.#scheduler;
    const lastActiveAt = Math.max(this.#since, this.#wroteAt);
    if (this.#socket.writableLength > 0) return ticker.hasPassed(lastActiveAt, config.idle_timeout);
    if (this.#socket.writableEnded) return ticker.hasPassed(lastActiveAt, LINGER_MS);
    if (this.#size > 0) return ticker.hasPassed(this.#since, config.head_timeout);
    if (this.#isDraining) return ticker.hasPassed(this.#since, DRAIN_PATIENCE_MS);
    return !this.topics?.size && ticker.hasPassed(lastActiveAt, config.idle_timeout);
  }

  readonly #noteWrite = (): void => {
    this.#wroteAt = this.#scheduler.ticker.now;
  };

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
    const hasEnded = socket.readableEnded;
    if (
      this.#incomplete > this.#scheduler.config.max_message_size ||
      (hasEnded && (this.#size === 0 || (unseen === 0 && this.#hasSeenEnd)))
    )
      this.close();
    else if (unseen === 0 && !hasEnded) return;
    else if (
      hasWaited ||
      hasEnded ||
      unseen >= this.#incomplete ||
      this.#incomplete < MAX_READ_AHEAD
    )
      this.#runPackets();
    else this.#tryAgainSoon();
  }

  /** Each try sends a large packet to a thread anew, so there is one only when it has doubled or paused. */
  #tryAgainSoon(): void {
    this.#pause = this.#pause?.refresh() ?? setTimeout(() => this.#advance(true), PAUSE_MS);
  }

  #runPackets(): void {
    const bytes = Buffer.concat(this.#pieces);
    this.#pieces = [bytes];
    this.#hasSeenEnd = this.#socket.readableEnded;
    void this.#runTurn(Work.packets, bytes);
  }

  async #runTurn(work: Work, bytes: Buffer): Promise<void> {
    this.#isRunning = true;
    const note = await this.outbox.scene.run(work, this.#turnOf(bytes));
    await this.outbox.flushed(this);
    this.#isRunning = false;
    if (typeof note !== 'string') this.#state = note.state;
    else if (work === Work.open && note === 'overloaded') this.#owesClose = false;
    if (this.#hasClosed) return this.#finish();
    // Without the codec there is no way to say "busy" or "failed", so the close says it.
    if (typeof note === 'string' || note.next === 'close') return this.close();
    const { consumed, next } = note;
    if (consumed > 0 || work === Work.open) this.#since = this.#scheduler.ticker.now;
    if (work === Work.open) return this.#advance();
    this.#pieces.splice(0, 1, ...(consumed < bytes.length ? [bytes.subarray(consumed)] : []));
    this.#size -= consumed;
    this.#incomplete = next === 'more-bytes' ? bytes.length - consumed : 0;
    if (this.#isDraining && this.#size === 0) this.close();
    else this.#advance();
  }

  async #finish(): Promise<void> {
    this.#pieces = [];
    if (this.#owesClose) await this.outbox.scene.close(this.#turnOf(NO_BYTES));
    this.#finished.resolve();
  }

  #turnOf(bytes: Buffer): Turn {
    return { id: this.id, ip: this.#ip, state: this.#state, isLast: this.#hasSeenEnd, bytes };
  }
}
