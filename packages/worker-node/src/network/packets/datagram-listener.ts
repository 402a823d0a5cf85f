import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { cannotListen, type ListenAddress } from '@netscene/core/net/listen';
import { until } from '@netscene/core/time/until';
import { compacted, costOf } from '@netscene/protocols/bytes';
import type { Scheduler } from '../pool/scheduler.js';
import { DatagramPeer } from './datagram-peer.js';
import type { PeerTable } from './peer-table.js';

/** In each direction. */
const MAX_QUEUED_BYTES = 8 * 1024 * 1024;
const MAX_QUEUED_PER_PEER = 1024;
const MAX_IDLE_PEERS = 16_384;
const SWEEP_INTERVAL_MS = 500;

/** A UDP port of a custom protocol. Each peer's datagrams run in the order in which they came. */
export class DatagramListener {
  /** Datagrams are dropped until this is set. */
  protocol: string | undefined;
  readonly #socket: Socket;
  readonly #scheduler: Scheduler;
  readonly #table: PeerTable;
  /** The peers that have datagrams to be answered, by protocol and address. */
  readonly #busy = new Map<string, DatagramPeer>();
  /** The others, which pushes can still reach. The one that has been silent longest is first. */
  readonly #idle = new Map<string, DatagramPeer>();
  #queuedBytes = 0;
  #unsentBytes = 0;
  #sweptAt = 0;

  /** node:cluster keeps the port in the primary, so a new worker can bind it beside an old one. */
  static async open(address: ListenAddress, table: PeerTable): Promise<DatagramListener> {
    const socket = createSocket(isIPv6(address.host ?? '') ? 'udp6' : 'udp4');
    try {
      await once(socket.bind(address.port, address.host), 'listening');
    } catch (error) {
      socket.close();
      throw cannotListen(address, error, 'protocols.port');
    }
    return new DatagramListener(socket, table);
  }

  private constructor(socket: Socket, table: PeerTable) {
    const { scheduler } = table;
    this.#table = table;
    this.#socket = socket;
    this.#scheduler = scheduler;
    socket.on('message', (bytes, peer) => this.#onDatagram(compacted(bytes), peer));
    socket.on('error', (err) =>
      scheduler.log.warn({ err }, 'a datagram could not be sent or read'),
    );
  }

  /** Answers what has already come. Each of those ends within `request_timeout`. */
  async close(): Promise<void> {
    this.protocol = undefined;
    await until(() => this.#busy.size === 0);
    this.#forgetIdle(0);
    await until(() => this.#unsentBytes === 0);
    this.#socket.close();
  }

  /** Called on every tick. Nothing tells that a sender has gone, so it has to keep sending. */
  expireSubscriptions(): void {
    const { ticker, config } = this.#scheduler;
    if (ticker.now - this.#sweptAt < SWEEP_INTERVAL_MS) return;
    this.#sweptAt = ticker.now;
    for (const peer of this.#idle.values()) {
      if (!ticker.hasPassed(peer.heardAt, config.idle_timeout)) return;
      peer.close();
    }
  }

  #onDatagram(bytes: Buffer, from: RemoteInfo): void {
    const { protocol } = this;
    if (protocol === undefined) return;
    const key = `${protocol} ${from.address} ${from.port}`;
    const busy = this.#busy.get(key);
    const queued = busy?.datagrams.length ?? 0;
    if (this.#queuedBytes > MAX_QUEUED_BYTES || queued >= MAX_QUEUED_PER_PEER) {
      this.#scheduler.shed.backlog++;
      return;
    }
    const peer = busy ?? this.#idle.get(key) ?? this.#createPeer(protocol, from);
    this.#queuedBytes += costOf(bytes);
    peer.datagrams.push(bytes);
    if (!busy) void this.#serve(key, peer);
  }

  #createPeer(protocol: string, from: RemoteInfo): DatagramPeer {
    return new DatagramPeer(this.#table, protocol, from.address, (bytes) =>
      this.#send(bytes, from),
    );
  }

  async #serve(key: string, peer: DatagramPeer): Promise<void> {
    this.#idle.delete(key);
    this.#busy.set(key, peer);
    for (let datagram = peer.datagrams[0]; datagram; datagram = peer.datagrams[0]) {
      await peer.answer(datagram);
      this.#queuedBytes -= costOf(datagram);
      peer.datagrams.shift();
    }
    peer.heardAt = this.#scheduler.ticker.now;
    this.#busy.delete(key);
    this.#idle.set(key, peer);
    // Many at once, since each search for the first of a Map passes all that it has lost.
    if (this.#idle.size > MAX_IDLE_PEERS) this.#forgetIdle(0.75 * MAX_IDLE_PEERS);
  }

  #forgetIdle(kept: number): void {
    for (const [key, peer] of this.#idle) {
      if (this.#idle.size <= kept) return;
      this.#idle.delete(key);
      peer.forget();
    }
  }

  #send(bytes: Buffer, { address, port }: RemoteInfo): void {
    // A forged datagram may claim port 0, to which nothing can be sent.
    if (port === 0) return;
    if (this.#unsentBytes > MAX_QUEUED_BYTES) {
      this.#table.dropped++;
      return;
    }
    this.#unsentBytes += costOf(bytes);
    this.#socket.send(compacted(bytes), port, address, (err) => {
      this.#unsentBytes -= costOf(bytes);
      if (err)
        this.#scheduler.log.warn({ err, protocol: this.protocol }, 'a reply could not be sent');
    });
  }
}
