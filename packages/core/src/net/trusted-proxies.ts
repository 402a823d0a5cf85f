import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import { canonicalHost } from './address.js';

type Range = [ipaddr.IPv4 | ipaddr.IPv6, number];

export function isAddressRange(text: string): boolean {
  const [address = ''] = text.split('/');
  return isIP(address) > 0 && (text === address || ipaddr.isValidCIDR(text));
}

/** The peers whose word on the client's address is believed. */
export class TrustedProxies {
  readonly #ranges: Range[];

  constructor(ranges: readonly string[]) {
    this.#ranges = ranges.map(parseRange);
  }

  includes(ip: string): boolean {
    if (this.#ranges.length === 0 || !ipaddr.isValid(ip)) return false;
    const address = ipaddr.process(ip);
    return this.#ranges.some((range) => range[0].kind() === address.kind() && address.match(range));
  }

  /** The nearest hop that is not ours to trust. Whatever stands left of it, that hop could forge. */
  clientOf(peer: string, forwardedFor: string | undefined): string {
    let client = peer;
    for (const hop of forwardedFor?.split(',').reverse() ?? []) {
      const address = withoutPort(hop.trim());
      if (!this.includes(client) || isIP(address) === 0) break;
      client = canonicalHost(address);
    }
    return client;
  }
}

/** Peers are compared as IPv4 where they are that, so a range must be too. */
function parseRange(text: string): Range {
  const [written = '', bits] = text.split('/');
  const address = ipaddr.process(written);
  const width = address.kind() === 'ipv4' ? 32 : 128;
  const hostBits = bits === undefined ? 0 : (isIP(written) === 4 ? 32 : 128) - Number(bits);
  return [address, Math.max(0, width - hostBits)];
}

/** Some balancers write `1.2.3.4:5678` or `[::1]:5678`. */
function withoutPort(hop: string): string {
  const match = /^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/.exec(hop);
  return match?.[1] ?? match?.[2] ?? hop;
}
