import { X509Certificate } from 'node:crypto';
import type { Socket } from 'node:net';
import { createSecureContext, createServer, type Server, type TLSSocket } from 'node:tls';
import { until } from '../time/until.js';
import type { KeyPair } from '../tls/certificates.js';
import type { HttpServer } from './http/http-server.js';
import { Http2Connection } from './http2/http2-connection.js';

const MAX_HANDSHAKES = 4096;
const DRAIN_PATIENCE_MS = 1000;

/** Shakes hands, and passes each connection on as HTTP/1.1 or HTTP/2. */
export class TlsFront {
  readonly #http: HttpServer;
  readonly #mainPort: number;
  readonly #handshakes = new Map<string, Socket>();
  #server: Server | undefined;

  constructor(http: HttpServer, mainPort: number) {
    this.#http = http;
    this.#mainPort = mainPort;
  }

  /** Connections that are open keep what they had. The first certificate is for any other name. */
  use(pairs: readonly KeyPair[], offersHttp2: boolean): void {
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
      handshakeTimeout: this.#http.limits.headTimeout,
      ALPNProtocols: offersHttp2 ? ['h2', 'http/1.1'] : ['http/1.1'],
      SNICallback(name, choose) {
        const find = (wildcards: boolean) =>
          choices.find(({ names }) => names.checkHost(name, { wildcards }));
        const match = /^[\w.-]+$/.test(name) ? (find(false) ?? find(true)) : undefined;
        choose(null, (match ?? choices[0])?.context);
      },
    });
    this.#server.on('secureConnection', (socket) => this.#onSecure(socket));
    this.#server.on('tlsClientError', (_error, socket) => socket.destroy());
  }

  accept(socket: Socket): void {
    const key = keyOf(socket);
    const [oldest] = this.#handshakes.values();
    if (this.#handshakes.size >= MAX_HANDSHAKES) oldest?.destroy();
    this.#handshakes.set(key, socket);
    socket
      .on('error', () => {})
      .on('close', () => this.#handshakes.get(key) === socket && this.#handshakes.delete(key));
    this.#server?.emit('connection', socket);
  }

  /** Gives the handshakes that are under way a moment to finish. */
  async drain(): Promise<void> {
    await until(() => this.#handshakes.size === 0, performance.now() + DRAIN_PATIENCE_MS);
    for (const socket of this.#handshakes.values()) socket.destroy();
  }

  #onSecure(socket: TLSSocket): void {
    this.#handshakes.delete(keyOf(socket));
    const { localPort = 0 } = socket;
    const port = localPort === this.#mainPort ? 0 : localPort;
    socket.disableRenegotiation();
    if (socket.alpnProtocol === 'h2')
      this.#http.adopt(socket, () => new Http2Connection(socket, port, this.#http));
    else this.#http.accept(socket, port);
  }
}

/** The same for a socket and for the TLS socket on top of it. */
function keyOf({ remoteAddress, remotePort, localPort }: Socket): string {
  return `${remoteAddress} ${remotePort} ${localPort}`;
}
