import {
  type IncomingHttpHeaders,
  performServerHandshake,
  type ServerHttp2Session,
  type ServerHttp2Stream,
} from 'node:http2';
import type { TLSSocket } from 'node:tls';
import { ProtocolError } from '@netscene/protocols/http1/protocol-error';
import { peerAddress } from '../../net/address.js';
import type { Connection, HttpServer } from '../http/http-server.js';
import { textResponse } from '../http/responses.js';
import { Http2Exchange } from './http2-exchange.js';
import { toRequest } from './http2-heads.js';

const MAX_STREAMS = 128;
const MAX_HEADER_PAIRS = 1000;
/** After a GOAWAY with no stream left, how long the client has to close. */
const LINGER_MS = 2000;

/** One client's HTTP/2 connection. Its streams are exchanges like any other. */
export class Http2Connection implements Connection {
  readonly socket: TLSSocket;
  readonly #server: HttpServer;
  readonly #session: ServerHttp2Session;
  readonly #port: number;
  readonly #ip: string;
  readonly #exchanges = new Set<Http2Exchange>();
  #idleSince: number;
  #hasServed = false;

  constructor(socket: TLSSocket, port: number, server: HttpServer) {
    this.socket = socket;
    this.#server = server;
    this.#port = port;
    this.#ip = peerAddress(socket);
    this.#idleSince = server.ticker.now;
    this.#session = performServerHandshake(socket, {
      maxHeaderListPairs: MAX_HEADER_PAIRS,
      settings: { maxConcurrentStreams: MAX_STREAMS },
    });
    this.#session.on('error', () => socket.destroy());
    this.#session.on(
      'stream',
      (stream, _headers: IncomingHttpHeaders, _flags: number, ...[raw]: string[][]) =>
        this.#onStream(stream, raw ?? []),
    );
    socket.on('end', () => socket.destroy());
    socket.on('close', () => server.forget(this));
  }

  checkTimeouts(): void {
    const server = this.#server;
    const session = this.#session;
    for (const exchange of this.#exchanges) exchange.checkTimeouts();
    // GOAWAY names the last stream that we took, so the client can safely send later ones elsewhere.
    if (server.isDraining && this.#hasServed) this.#goAway();
    if (this.#exchanges.size > 0) {
      this.#idleSince = server.ticker.now;
    } else if (session.closed || session.destroyed) {
      if (server.ticker.hasPassed(this.#idleSince, LINGER_MS)) this.socket.destroy();
    } else if (
      server.ticker.hasPassed(this.#idleSince, server.patience(this, !this.#hasServed, false))
    ) {
      this.#goAway();
    }
  }

  #goAway(): void {
    if (this.#session.closed || this.#session.destroyed) return;
    this.#idleSince = this.#server.ticker.now;
    this.#session.close();
  }

  #onStream(stream: ServerHttp2Stream, raw: string[]): void {
    const server = this.#server;
    const exchange = new Http2Exchange(stream, server);
    this.#hasServed = true;
    this.#idleSince = server.ticker.now;
    this.#exchanges.add(exchange);
    stream.on('close', () => this.#exchanges.delete(exchange));
    try {
      const request = toRequest(raw, stream.endAfterHeaders, server.limits);
      Object.assign(request, { ip: this.#ip, port: this.#port, isSecure: true, httpVersion: '2' });
      if (!server.admit(this, request))
        throw new ProtocolError(503, 'The server has reached max_connections.');
      exchange.begin(request);
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      server.countRefusal(error.status);
      exchange.respond(textResponse(error.status, error.message));
    }
  }
}
