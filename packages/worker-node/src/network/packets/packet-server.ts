import type { Socket } from 'node:net';
import type { PreparedReload } from '@netscene/core/network/worker-program';
import { until } from '@netscene/core/time/until';
import type { NodeConfig } from '../../config.js';
import type { Scheduler } from '../pool/scheduler.js';
import { DatagramListener } from './datagram-listener.js';
import { PacketConnection } from './packet-connection.js';
import { PeerTable } from './peer-table.js';

/** The connections and UDP ports of one network worker's custom protocols. */
export class PacketServer {
  readonly peers: PeerTable;
  readonly #scheduler: Scheduler;
  /** One worker reads all datagrams, or a peer's would overtake each other. */
  readonly #readsDatagrams: boolean;
  readonly #connections = new Set<PacketConnection>();
  #listeners = new Map<string, DatagramListener>();
  #isDraining = false;

  constructor(scheduler: Scheduler, slot: number) {
    this.peers = new PeerTable(scheduler);
    this.#scheduler = scheduler;
    this.#readsDatagrams = slot === 0;
    scheduler.ticker.onTick(() => {
      for (const connection of this.#connections) connection.checkTimeouts();
      for (const listener of this.#listeners.values()) listener.expireSubscriptions();
    });
  }

  get connectionCount(): number {
    return this.#connections.size;
  }

  accept(socket: Socket, protocol: string): void {
    const { max_connections, net_thread_cnt } = this.#scheduler.config;
    // Every error is followed by 'close'.
    socket.on('error', () => {}).setNoDelay(true);
    if (socket.destroyed || this.#connections.size >= max_connections / net_thread_cnt) {
      socket.destroy();
      return;
    }
    const connection = new PacketConnection(socket, protocol, this.peers);
    this.#connections.add(connection);
    if (this.#isDraining) connection.drain();
    void connection.finished.then(() => this.#connections.delete(connection));
  }

  /** Binds the UDP ports that are new. */
  async prepare(config: NodeConfig): Promise<PreparedReload> {
    const wanted = config.protocols.filter(
      ({ transport }) => transport === 'udp' && this.#readsDatagrams,
    );
    const next = new Map<string, DatagramListener>();
    const assignments: (() => void)[] = [];
    const discard = (): void => void closeExcept(next, this.#listeners);
    try {
      for (const { name, host = config.host, port = 0 } of wanted) {
        const key = `${host} ${port}`;
        const listener =
          this.#listeners.get(key) ?? (await DatagramListener.open({ host, port }, this.peers));
        next.set(key, listener);
        assignments.push(() => Object.assign(listener, { protocol: name }));
      }
    } catch (error) {
      discard();
      throw error;
    }
    const commit = (): void => {
      this.peers.forgetHooks();
      for (const assign of assignments) assign();
      void closeExcept(this.#listeners, next);
      this.#listeners = next;
    };
    return { commit, discard };
  }

  /** Resolves when every scene has heard of its close. */
  async drain(): Promise<void> {
    this.#isDraining = true;
    for (const connection of this.#connections) connection.drain();
    await closeExcept(this.#listeners, new Map());
    await until(() => this.#connections.size === 0);
  }
}

function closeExcept(
  listeners: Map<string, DatagramListener>,
  kept: Map<string, DatagramListener>,
): Promise<unknown> {
  return Promise.all(
    [...listeners].filter(([key]) => !kept.has(key)).map(([, listener]) => listener.close()),
  );
}
