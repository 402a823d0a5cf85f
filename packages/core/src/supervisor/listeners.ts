import { createServer, type Server } from 'node:net';
import { listen } from '../net/listen.js';
import { ConnectionDealer } from './connection-dealer.js';

/** A primary's public ports. They stay open while workers come and go. */
export class Listeners {
  readonly dealer = new ConnectionDealer();
  readonly #host: string | undefined;
  /** The main port is under 0. */
  readonly #servers = new Map<number, Server>();

  constructor(host: string | undefined) {
    this.#host = host;
  }

  /** Resolves with the port, which is news if `port` is 0. */
  openMain(port: number): Promise<number> {
    return this.#open(0, port, 'port');
  }

  /** Opens those of `ports` that are not open yet. */
  async openExtra(ports: readonly number[]): Promise<void> {
    for (const port of ports)
      if (!this.#servers.has(port)) await this.#open(port, port, 'apps.port');
  }

  keepExtra(ports: readonly number[]): void {
    for (const key of this.#servers.keys()) if (key !== 0 && !ports.includes(key)) this.#close(key);
  }

  closeAll(): void {
    for (const key of this.#servers.keys()) this.#close(key);
  }

  async #open(key: number, port: number, setting: string): Promise<number> {
    const server = createServer({ pauseOnConnect: true }, (socket) =>
      this.dealer.accept(socket, key),
    );
    const actual = await listen(server, { host: this.#host, port }, setting);
    // A failed accept, for want of descriptors say, costs that one connection.
    this.#servers.set(
      key,
      server.on('error', () => {}),
    );
    return actual;
  }

  #close(key: number): void {
    this.#servers.get(key)?.close();
    this.#servers.delete(key);
  }
}
