import type { Server } from 'node:net';

export interface JoinOptions {
  /** As in webserverconf.yml: one proxy or a list. By default 127.0.0.1:8080. */
  reverse_proxy?: object;
  cluster_secret?: string;
  weight?: number;
  pool?: string;
  advertise?: string;
  log?: { level?: string };
}

export interface Membership {
  /** Resolves when the proxies have stopped sending requests. Close the server after that. */
  leave(): Promise<void>;
}

/** Registers any Node HTTP server with the proxy, by heartbeat, for as long as it listens. */
export async function joinCluster(server: Server, options: JoinOptions = {}): Promise<Membership> {
  // Every business thread imports this file, and has no use for that one.
  const { beatFor } = await import('@netscene/worker-node/primary/cluster/join-cluster');
  return { leave: await beatFor(server, { ...options }) };
}
