import { once } from 'node:events';
import { lstatSync, rmSync } from 'node:fs';
import { type AddressInfo, connect, type Server } from 'node:net';
import { messageOf, NetsceneError, systemCodeOf } from '../errors.js';
import { formatAddress } from './address.js';

export interface ListenAddress {
  /** Undefined for every interface. */
  host?: string | undefined;
  port: number;
}

/** The kernel lowers this to its own maximum. Node's 511 drops connections in a burst. */
const ACCEPT_BACKLOG = 8192;

/**
 * Listens, and returns the port.
 * @param key the configuration key that holds the port, for the error message
 */
export async function listen(server: Server, address: ListenAddress, key: string): Promise<number> {
  try {
    server.listen({ host: address.host, port: address.port, backlog: ACCEPT_BACKLOG });
    await once(server, 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    throw cannotListen(address, error, key);
  }
}

/** Listens on a Unix socket, in place of one that a killed server has left behind. */
export async function listenAtPath(server: Server, path: string, key: string): Promise<void> {
  try {
    if (await isStaleSocket(path)) rmSync(path);
    await once(server.listen({ path, backlog: ACCEPT_BACKLOG }), 'listening');
  } catch (error) {
    const message = `cannot listen on ${path}: ${messageOf(error)}. Check "${key}".`;
    throw new NetsceneError('NETSCENE_CANNOT_LISTEN', message);
  }
}

async function isStaleSocket(path: string): Promise<boolean> {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSocket()) return false;
  const probe = connect(path);
  const error = await once(probe, 'connect').catch((failure) => failure);
  probe.destroy();
  return systemCodeOf(error) === 'ECONNREFUSED';
}

export function cannotListen(
  { host, port }: ListenAddress,
  error: unknown,
  key: string,
): NetsceneError {
  const where = host === undefined ? `port ${port}` : formatAddress({ host, port });
  return new NetsceneError(
    'NETSCENE_CANNOT_LISTEN',
    `cannot listen on ${where}: ${explain(error, key)}`,
  );
}

function explain(error: unknown, key: string): string {
  switch (systemCodeOf(error)) {
    case 'EADDRINUSE':
      return `the port is already in use. Stop what holds it, or change "${key}".`;
    case 'EACCES':
      return `permission denied. Set "${key}" to 1024 or above, or grant CAP_NET_BIND_SERVICE.`;
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `this machine has no such address. Change "${key.replace(/port$/, 'host')}".`;
    default:
      return messageOf(error);
  }
}
