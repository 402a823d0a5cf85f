import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { type ConnectionOptions, createSecureContext, type SecureContext } from 'node:tls';
import { badConfig, messageOf } from '../errors.js';

interface TrustSettings {
  /** A file of PEM certificates, which replace the system's. */
  ca?: string | undefined;
  server_name?: string | undefined;
}

/** How the certificate of a server that we connect to is checked. It always is. */
export class Trust {
  readonly #context: SecureContext | undefined;
  readonly #serverName: string | undefined;

  constructor({ ca, server_name }: TrustSettings) {
    this.#serverName = server_name;
    if (ca === undefined) return;
    try {
      const pem = readFileSync(ca, 'utf8');
      if (!pem.includes('BEGIN CERTIFICATE')) throw new Error('it has no PEM certificate');
      this.#context = createSecureContext({ ca: pem });
    } catch (error) {
      throw badConfig(`ca: cannot use ${ca}: ${messageOf(error)}`);
    }
  }

  /** @param name what the server was called before that was resolved */
  optionsFor(host: string, name?: string): ConnectionOptions {
    const servername = name ?? this.#serverName ?? (isIP(host) ? '' : host);
    return { host, servername, secureContext: this.#context, rejectUnauthorized: true };
  }
}
