import { messageOf, NetsceneError, systemCodeOf } from '../errors.js';
import { formatAddress } from './address.js';

export interface ListenAddress {
  /** Undefined for every interface. */
  host?: string | undefined;
  port: number;
}

/** @param key the configuration key that holds the port */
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
