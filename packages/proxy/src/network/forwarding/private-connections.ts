import type { Duplex } from 'node:stream';
import type { Caller, Request } from '@netscene/protocols/exchange/exchange';
import type { HttpPool, Sharing } from '../transport/http-pool.js';
import type { Upstream } from '../upstream/upstream.js';
import type { UpstreamGroup } from '../upstream/upstream-group.js';

// NTLM and Negotiate log in a connection (RFC 4559 §6), and whoever uses it next is that user.

/** The clients that have connections of their own. There is at most one for each client's connection. */
export class ConnectionOwners {
  readonly #bySocket = new Map<Duplex, ConnectionOwner>();

  /** False for most requests, which then need no closer look. */
  mayConcern(request: Request): boolean {
    return request.authenticatesConnection === true || this.#bySocket.size > 0;
  }

  /**
   * Undefined over HTTP/2 too, where a logged-in connection is then closed.
   * @param isRelayed the peer is a balancer, whose next request may be another client's
   */
  of(request: Request, client: Caller, isRelayed: boolean): ConnectionOwner | undefined {
    if (isRelayed && !request.authenticatesConnection) return undefined;
    const { socket } = client;
    if (!socket || socket.destroyed) return undefined;
    const known = this.#bySocket.get(socket);
    if (known?.ip === request.ip) return known;
    if (!request.authenticatesConnection) return undefined;
    if (known) known.close();
    else socket.once('close', () => this.#forget(socket));
    const owner = new ConnectionOwner(request.ip, isRelayed ? 'login' : 'private');
    this.#bySocket.set(socket, owner);
    return owner;
  }

  /** Called on every tick. */
  maintain(): void {
    for (const owner of this.#bySocket.values()) owner.maintain();
  }

  #forget(socket: Duplex): void {
    this.#bySocket.get(socket)?.close();
    this.#bySocket.delete(socket);
  }
}

/** One client's own connections, to one upstream of each pool. */
export class ConnectionOwner {
  readonly ip: string;
  readonly #sharing: Sharing;
  readonly #held = new Map<UpstreamGroup, { upstream: Upstream; pool: HttpPool }>();

  constructor(ip: string, sharing: Sharing) {
    this.ip = ip;
    this.#sharing = sharing;
  }

  upstreamIn(group: UpstreamGroup): Upstream | undefined {
    const upstream = this.#held.get(group)?.upstream;
    return upstream?.takesTraffic ? upstream : undefined;
  }

  /** Undefined where the client has not logged in, or cannot. */
  poolFor(request: Request, group: UpstreamGroup, upstream: Upstream): HttpPool | undefined {
    const held = this.#held.get(group);
    if (held?.upstream === upstream) return held.pool;
    held?.pool.retire();
    this.#held.delete(group);
    if (!request.authenticatesConnection) return undefined;
    const pool = upstream.createPrivatePool(this.#sharing);
    if (pool) this.#held.set(group, { upstream, pool });
    return pool;
  }

  maintain(): void {
    for (const { pool } of this.#held.values()) pool.maintain();
  }

  close(): void {
    for (const { pool } of this.#held.values()) pool.retire();
  }
}
