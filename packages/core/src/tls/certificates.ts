import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { badConfig, messageOf } from '../errors.js';

/** As paths in the configuration, and as PEM text once loaded. */
export interface KeyPair {
  cert: string;
  key: string;
}

/**
 * Reads and checks certificates. One that is out of date is named but still used, since refusing
 * it would take down the sites of all the others.
 * @throws NetsceneError
 */
export function loadCertificates(
  files: readonly KeyPair[],
  warn: (problem: string) => void,
): KeyPair[] {
  return files.map((paths) => {
    const [cert, certificate] = read(paths.cert, 'certificate', (pem) => new X509Certificate(pem));
    const [key, privateKey] = read(paths.key, 'private key without a passphrase', createPrivateKey);
    if (!certificate.checkPrivateKey(privateKey)) {
      throw badConfig(`tls: the certificate ${paths.cert} does not match the key ${paths.key}.`);
    }
    read(paths.cert, 'certificate chain', () => createSecureContext({ cert, key }));
    const { validFrom, validTo } = certificate;
    if (Date.parse(validTo) < Date.now())
      warn(`the certificate ${paths.cert} expired on ${validTo}`);
    if (Date.parse(validFrom) > Date.now())
      warn(`the certificate ${paths.cert} is not valid before ${validFrom}`);
    return { cert, key };
  });
}

function read<Parsed>(
  file: string,
  what: string,
  parse: (pem: string) => Parsed,
): [string, Parsed] {
  try {
    const pem = readFileSync(file, 'utf8');
    return [pem, parse(pem)];
  } catch (error) {
    throw badConfig(`tls: ${file} is not a usable PEM ${what}: ${messageOf(error)}`);
  }
}
