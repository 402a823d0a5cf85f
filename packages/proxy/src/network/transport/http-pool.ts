import { performance } from 'node:perf_hooks';
import { formatAddress } from '@netscene/core/net/address';
import type { Caller, Party, Request } from '@netscene/protocols/exchange/exchange';
import { HttpConnection } from './http-connection.js';
import type { Endpoint, Transport, TransportContext } from './transport.js';

const MAX_IDLE_CONNECTIONS = 1024;
/** Without a hint: under the 5 s at which Node and Apache close. */
const DEFAULT_IDLE_MS = 4000;
const MAX_IDLE_MS = 60_000;
const HINT_MARGIN_MS = 1000;

/** Who may use a connection again: anyone, one client, or one client while its login is unfinished. */
export type Sharing = 'shared' | 'private' | 'login';

/** Keep-alive HTTP/1.1 connections to one upstream, one exchange at a time on each. */
export class HttpPool implements Transport {
  readonly address: Endpoint;
  readonly context: TransportContext;
  readonly #sharing: Sharing;
  /** The most recently used is last, so that spare ones age out. */
  #idle: HttpConnection[] = [];
  #isRetired = false;
  #lastProblem = '';

  constructor(address: Endpoint, context: TransportContext, sharing: Sharing = 'shared') {
    this.#sharing = sharing;
    this.address = address;
    this.context = context;
  }

  open(request: Request, caller: Caller, isRetry: boolean): Party {
    const connection = (isRetry ? undefined : this.#takeIdle()) ?? new HttpConnection(this);
    return connection.begin(request, caller);
  }

  /** Whether a connection that has carried this exchange is fit for whoever uses it next. */
  mayReuseAfter(request: Request, status: number): boolean {
    if (this.#sharing === 'shared') return !request.authenticatesConnection;
    return this.#sharing === 'private' || status === 401;
  }

  /** Takes a connection back, to be closed before the upstream would. */
  release(connection: HttpConnection, idleHintMs: number | undefined): void {
    if (this.#isRetired || this.#idle.length >= MAX_IDLE_CONNECTIONS) {
      connection.socket.destroy();
      return;
    }
    const idleMs =
      idleHintMs === undefined
        ? DEFAULT_IDLE_MS
        : Math.max(idleHintMs - HINT_MARGIN_MS, idleHintMs / 2);
    connection.expiresAt = performance.now() + Math.min(idleMs, MAX_IDLE_MS);
    this.#idle.push(connection);
  }

  /** Once for as long as the cause stays the same. */
  report(problem: string): void {
    if (problem !== this.#lastProblem)
      this.context.log.warn(
        { upstream: formatAddress(this.address) },
        `cannot connect: ${problem}`,
      );
    this.#lastProblem = problem;
  }

  maintain(): void {
    if (this.#idle.length === 0) return;
    const now = performance.now();
    this.#idle = this.#idle.filter((connection) => connection.survives(now));
  }

  retire(): void {
    this.#isRetired = true;
    for (const { socket } of this.#idle.splice(0)) socket.destroy();
  }

  #takeIdle(): HttpConnection | undefined {
    const now = performance.now();
    let connection = this.#idle.pop();
    while (connection && !connection.survives(now)) connection = this.#idle.pop();
    return connection;
  }
}
