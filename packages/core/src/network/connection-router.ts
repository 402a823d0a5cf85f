import type { Socket } from 'node:net';
import type { CustomPurpose, Purpose } from '../between/worker-protocol.js';
import { certificateFiles, type ServerConfig } from '../config/server-config.js';
import { ownFile } from '../install.js';
import type { HttpServer } from './http/http-server.js';
import type { TlsFront } from './tls-front.js';

/** Sends each new connection where its listener leads: to HTTP or a custom protocol, by way of TLS or not. */
export class ConnectionRouter {
  readonly #http: HttpServer;
  readonly #acceptCustom: (socket: Socket, protocol: string) => void;
  /** By the listener's name. Each is made for its first client. */
  readonly #customTls = new Map<string, TlsFront>();
  #TlsFront: typeof TlsFront | undefined;
  #httpTls: TlsFront | undefined;
  #config!: ServerConfig;

  constructor(http: HttpServer, acceptCustom: (socket: Socket, protocol: string) => void) {
    this.#http = http;
    this.#acceptCustom = acceptCustom;
  }

  /** Most workers never need node:tls and node:http2. */
  async prepare(config: ServerConfig): Promise<void> {
    if (this.#TlsFront || certificateFiles(config).length === 0) return;
    const file = ownFile(new URL('./tls-front.js', import.meta.url));
    this.#TlsFront = (await import(file.href)).TlsFront;
  }

  /** Also for when only the `keyPairs` have changed. */
  use(config: ServerConfig): void {
    this.#config = config;
    this.#customTls.clear();
    const { tls, port, keyPairs = [], head_timeout: handshakeTimeout } = config;
    if (!tls) return;
    this.#httpTls ??= this.#TlsFront?.forHttp(this.#http, port);
    const ALPNProtocols = tls.http2 ? ['h2', 'http/1.1'] : ['http/1.1'];
    this.#httpTls?.use(keyPairs.slice(0, tls.certificates.length), {
      ALPNProtocols,
      handshakeTimeout,
    });
  }

  accept(socket: Socket, purpose: Purpose): void {
    const { tls } = this.#config;
    if (typeof purpose === 'object') this.#routeCustom(socket, purpose);
    // A Unix socket, which has no port, stays plain.
    else if (tls && purpose !== tls.redirect_port && socket.localPort)
      this.#httpTls?.accept(socket);
    else this.#http.accept(socket, purpose);
  }

  /** Gives the handshakes that are under way a moment to finish. */
  async drain(): Promise<void> {
    await Promise.all([this.#httpTls, ...this.#customTls.values()].map((front) => front?.drain()));
  }

  #routeCustom(socket: Socket, { protocol, tls: name }: CustomPurpose): void {
    const front =
      name === undefined
        ? undefined
        : (this.#customTls.get(name) ?? this.#openFront(name, protocol));
    if (front) front.accept(socket);
    // A reload has just taken its certificate away.
    else if (name !== undefined) socket.destroy();
    else this.#acceptCustom(socket, protocol);
  }

  #openFront(name: string, protocol: string): TlsFront | undefined {
    const {
      listenerCertificates = {},
      keyPairs = [],
      head_timeout: handshakeTimeout,
    } = this.#config;
    const pair =
      keyPairs[certificateFiles(this.#config).indexOf(listenerCertificates[name] as never)];
    if (!pair || !this.#TlsFront) return undefined;
    const front = new this.#TlsFront((socket) => this.#acceptCustom(socket, protocol));
    front.use([pair], { handshakeTimeout });
    this.#customTls.set(name, front);
    return front;
  }
}
