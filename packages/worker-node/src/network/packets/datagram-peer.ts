import { randomUUID } from 'node:crypto';
import { canonicalHost } from '@netscene/core/net/address';
import { Work } from '@netscene/protocols/host/packets';
import type { Outbox, Recipient } from './outbox.js';
import type { PeerTable } from './peer-table.js';

/** The sender of datagrams to one UDP port. */
export class DatagramPeer implements Recipient {
  readonly id = randomUUID();
  readonly outbox: Outbox;
  readonly write: (bytes: Buffer) => void;
  /** The first is running. */
  readonly datagrams: Buffer[] = [];
  topics: Set<string> | undefined;
  isOpen = true;
  /** The ticker's reading when its last datagram had been answered. */
  heardAt = 0;
  readonly #ip: string;
  readonly #table: PeerTable;

  constructor(table: PeerTable, protocol: string, address: string, send: (bytes: Buffer) => void) {
    this.outbox = table.outboxOf(protocol);
    this.write = send;
    this.#ip = canonicalHost(address);
    this.#table = table;
    table.add(this);
  }

  async answer(datagram: Buffer): Promise<void> {
    const turn = { id: this.id, ip: this.#ip, state: undefined, isLast: true };
    for (let bytes = datagram; bytes.length > 0; ) {
      const note = await this.outbox.scene.run(Work.packets, { ...turn, bytes });
      await this.outbox.flushed(this);
      if (typeof note === 'string') return;
      if (note.next === 'close') this.close();
      if (note.next !== 'another-turn') return;
      bytes = bytes.subarray(note.consumed);
    }
  }

  /** There is no connection to end, and its next datagram is answered as ever. */
  close(): void {
    this.outbox.unsubscribeAll(this);
  }

  forget(): void {
    this.isOpen = false;
    this.#table.remove(this);
  }
}
