import { X509Certificate } from 'node:crypto';
import type { Socket } from 'node:net';
import {
  createSecureContext,
  createServer,
  type Server,
  type TLSSocket,
  type TlsOptions,
} from 'node:tls';
import { until } from '../time/until.js';
import type { KeyPair } from '../tls/certificates.js';
import type { HttpServer } from './http/http-server.js';
import { Http2Connection } from './http2/http2-connection.js';

const MAX_HANDSHAKES = 4096;
const DRAIN_PATIENCE_MS = 1000;
const TICKET_LIFETIME_SECONDS = 2 * 60 * 60;

type OnSecure = (socket: TLSSocket, handshakeMs: number) => void;

/** Shakes hands, and passes each connection on. */
export class TlsFront {
  readonly #onSecure: OnSecure;
  readonly #handshakes = new Map<string, { socket: Socket; startedAt: number }>();
  #server: Server | undefined;

  /** Passes them on as HTTP/1.1 or HTTP/2. */
  static forHttp(http: HttpServer, mainPort: number): TlsFront {
    return new TlsFront((socket, handshakeMs) => {
      const { localPort = 0 } = socket;
      const port = localPort === mainPort ? 0 : localPort;
      if (socket.alpnProtocol === 'h2')
        http.adopt(socket, () => new Http2Connection(socket, port, http, handshakeMs));
      else http.accept(socket, port);
    });
  }

  constructor(onSecure: OnSecure) {
    this.#onSecure = onSecure;
  }

  /** Connections that are open keep what they had. The first certificate is for any other name. */
  use(
    pairs: readonly KeyPair[],
    options: Pick<TlsOptions, 'ALPNProtocols' | 'handshakeTimeout'>,
  ): void {
    const choices = pairs.map((pair) => ({
      pair,
      names: new X509Certificate(pair.cert),
      context: createSecureContext(pair),
    }));
    // Node keeps the server's own certificate beside the chosen one, and OpenSSL would prefer ECDSA.
    const firstRsa = choices.find(({ names }) => names.publicKey.asymmetricKeyType === 'rsa');
    this.#server = createServer({
      ...(firstRsa ?? choices[0])?.pair,
      allowHalfOpen: true,
      sessionTimeout: TICKET_LIFETIME_SECONDS,
      ...options,
      SNICallback(name, choose) {
        const find = (wildcards: boolean) =>
          choices.find(({ names }) => names.checkHost(name, { wildcards }));
        const match = /^[\w.-]+$/.test(name) ? (find(false) ?? find(true)) : undefined;
        choose(null, (match ?? choices[0])?.context);
      },
    });
    this.#server.on('secureConnection', (socket) => this.#passOn(socket));
    this.#server.on('tlsClientError', (_error, socket) => socket.destroy());
  }

  accept(socket: Socket): void {
    const key = keyOf(socket);
    const [oldest] = this.#handshakes.values();
    if (this.#handshakes.size >= MAX_HANDSHAKES) oldest?.socket.destroy();
    this.#handshakes.set(key, { socket, startedAt: performance.now() });
    socket
      .on('error', () => {})
      .on(
        'close',
        () => this.#handshakes.get(key)?.socket === socket && this.#handshakes.delete(key),
      );
    this.#server?.emit('connection', socket);
  }

  /** Gives the handshakes that are under way a moment to finish. */
  async drain(): Promise<void> {
    await until(() => this.#handshakes.size === 0, performance.now() + DRAIN_PATIENCE_MS);
    for (const { socket } of this.#handshakes.values()) socket.destroy();
  }

  #passOn(socket: TLSSocket): void {
    const key = keyOf(socket);
    const now = performance.now();
    const startedAt = this.#handshakes.get(key)?.startedAt ?? now;
    this.#handshakes.delete(key);
    socket.disableRenegotiation();
    this.#onSecure(socket, now - startedAt);
  }
}

/** The same for a socket and for the TLS socket on top of it. */
function keyOf({ remoteAddress, remotePort, localPort }: Socket): string {
  return `${remoteAddress} ${remotePort} ${localPort}`;
}
