import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { canonicalHost } from '@netscene/core/net/address';
import { cannotListen, type ListenAddress } from '@netscene/core/net/listen';
import { until } from '@netscene/core/time/until';
import { compacted, costOf } from '@netscene/protocols/bytes';
import type { Scheduler } from '../pool/scheduler.js';
import { runPackets } from './run-packets.js';

const MAX_QUEUED_BYTES = 8 * 1024 * 1024;
const MAX_QUEUED_PER_PEER = 1024;

/** A UDP port of a custom protocol. Each peer's datagrams run in the order in which they came. */
export class DatagramListener {
  /** Datagrams are dropped until this is set. */
  protocol: string | undefined;
  readonly #socket: Socket;
  readonly #scheduler: Scheduler;
  /** By peer. The first of each queue is running. */
  readonly #queues = new Map<string, Buffer[]>();
  #queuedBytes = 0;

  /** node:cluster keeps the port in the primary, so a new worker can bind it beside an old one. */
  static async open(address: ListenAddress, scheduler: Scheduler): Promise<DatagramListener> {
    const socket = createSocket(isIPv6(address.host ?? '') ? 'udp6' : 'udp4');
    try {
      await once(socket.bind(address.port, address.host), 'listening');
    } catch (error) {
      socket.close();
      throw cannotListen(address, error, 'protocols.port');
    }
    return new DatagramListener(socket, scheduler);
  }

  private constructor(socket: Socket, scheduler: Scheduler) {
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
    await until(() => this.#queues.size === 0);
    this.#socket.close();
  }

  #onDatagram(bytes: Buffer, peer: RemoteInfo): void {
    if (this.protocol === undefined) return;
    const key = `${peer.address} ${peer.port}`;
    const queue = this.#queues.get(key) ?? [];
    if (this.#queuedBytes > MAX_QUEUED_BYTES || queue.length >= MAX_QUEUED_PER_PEER) {
      this.#scheduler.shed.backlog++;
      return;
    }
    this.#queuedBytes += costOf(bytes);
    if (queue.push(bytes) > 1) return;
    this.#queues.set(key, queue);
    void this.#serve(queue, peer, this.protocol).then(() => this.#queues.delete(key));
  }

  async #serve(queue: Buffer[], peer: RemoteInfo, protocol: string): Promise<void> {
    for (let datagram = queue[0]; datagram; datagram = queue[0]) {
      await this.#answer(datagram, peer, protocol);
      this.#queuedBytes -= costOf(datagram);
      queue.shift();
    }
  }

  async #answer(datagram: Buffer, peer: RemoteInfo, protocol: string): Promise<void> {
    const ip = canonicalHost(peer.address);
    for (let bytes = datagram; bytes.length > 0; ) {
      const turn = await runPackets(this.#scheduler, { protocol, ip, state: undefined, bytes });
      // A forged datagram may claim port 0, to which nothing can be sent.
      if (turn?.bytes.length && peer.port > 0) {
        const err = await new Promise((resolve) =>
          this.#socket.send(turn.bytes, peer.port, peer.address, resolve),
        );
        if (err) this.#scheduler.log.warn({ err, protocol }, 'a reply could not be sent');
      }
      if (turn?.note.next !== 'another-turn') return;
      bytes = bytes.subarray(turn.note.consumed);
    }
  }
}
