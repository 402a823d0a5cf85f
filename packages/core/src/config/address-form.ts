import type { ShortForm } from './structures.js';

const ADDRESS = /^(?:(https?):\/\/)?(\[[^\]]+\]|[^\s:/@[\]]*)(?::(\d+))?\/?$/i;

/** A proxy or an upstream as one text: `host:port`, a port, or a URL. */
export const addressForm: ShortForm = {
  expected: 'an address such as 127.0.0.1:3000, a URL with no path or password',
  toKeys(text) {
    if (/^\d+$/.test(text)) return { port: text };
    const [, scheme, ip, port] = ADDRESS.exec(text) ?? [];
    if (!ip && !port) return undefined;
    if (!scheme) return { ip: ip || null, port: port ?? null };
    const tls = scheme.toLowerCase() === 'https';
    return { ip, port: port ?? (tls ? 443 : 80), tls };
  },
};
