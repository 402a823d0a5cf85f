import { createServer, type Server } from 'node:net';
import { type ListenAddress, listen, listenAtPath } from '../net/listen.js';
import { ConnectionDealer, type Entrance } from './connection-dealer.js';

export interface ListenerSpec {
  /** A path is a Unix socket's. */
  address: ListenAddress | string;
  entrance: Entrance;
  /** The configuration key that asks for it. */
  setting: string;
}

interface Listener {
  server: Server;
  entrance: Entrance;
}

/** A primary's public ports and sockets. They stay open while workers come and go. */
export class Listeners {
  readonly dealer = new ConnectionDealer();
  #main: Listener | undefined;
  readonly #extra = new Map<string, Listener>();

  /** Resolves with the port, which is news if 0 was asked for. */
  openMain(address: ListenAddress): Promise<number> {
    this.#main = this.#create(0);
    return listen(this.#main.server, address, 'port');
  }

  /** Opens those that are not open yet. */
  async openExtra(specs: readonly ListenerSpec[]): Promise<void> {
    for (const { address, entrance, setting } of specs) {
      if (this.#extra.has(keyOf(address))) continue;
      const listener = this.#create(entrance);
      if (typeof address === 'string') await listenAtPath(listener.server, address, setting);
      else await listen(listener.server, address, setting);
      this.#extra.set(keyOf(address), listener);
    }
  }

  /** Closes all but these. */
  keepExtra(specs: readonly ListenerSpec[]): void {
    for (const [key, listener] of this.#extra) {
      const spec = specs.find(({ address }) => keyOf(address) === key);
      if (spec) listener.entrance = spec.entrance;
      else if (this.#extra.delete(key)) listener.server.close();
    }
  }

  closeAll(): void {
    this.#main?.server.close();
    this.keepExtra([]);
  }

  #create(entrance: Entrance): Listener {
    const server = createServer({ pauseOnConnect: true }, (socket) =>
      this.dealer.accept(socket, listener.entrance),
    );
    // A failed accept, for want of descriptors say, costs that one connection.
    const listener = { server: server.on('error', () => {}), entrance };
    return listener;
  }
}

function keyOf(address: ListenerSpec['address']): string {
  return typeof address === 'string' ? address : `${address.host} ${address.port}`;
}
