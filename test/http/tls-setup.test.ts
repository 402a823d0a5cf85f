import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { loadCertificates } from '@netscene/core/tls/certificates';
import { expect, test } from 'vitest';
import { authority } from '../support/certificates.js';
import { send } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { startNode, startProxy } from '../support/servers.js';

function encrypt(file, passphrase, type = 'pkcs8') {
  const key = createPrivateKey(readFileSync(file));
  writeFileSync(file, key.export({ type, format: 'pem', cipher: 'aes-256-cbc', passphrase }));
}

test.for([
  ['proxy', startProxy, 503],
  ['node', startNode, 200],
])(
  'a %s with an encrypted key redirects to its public port, and only once',
  async ([, start, served], context) => {
    const ca = authority(context);
    const { folder, key } = ca.issue();
    encrypt(key, ' two words ');
    const tls = { folder, passphrase: ' two words ', redirect_port: await freePort() };
    const server = await start({ tls, trusted_proxies: '127.0.0.2' });
    expect((await server.send('/ping', { ca: ca.pem })).status).toBe(served);

    const plain = (localAddress, proto) =>
      send(`http://127.0.0.1:${tls.redirect_port}/ping`, {
        localAddress,
        headers: { host: 'a.test', 'x-forwarded-proto': proto },
      });
    expect((await plain('127.0.0.2', 'https')).status).toBe(served);
    expect((await plain('127.0.0.2', 'http')).headers.location).toBe(
      `https://a.test:${server.port}/ping`,
    );
    server.reconfigure({ tls: { ...tls, public_port: 443 } });
    await server.command('/api/reload');
    expect((await plain('127.0.0.1', 'https')).headers.location).toBe('https://a.test/ping');
  },
);

test('what is wrong with a key or a chain is named', (context) => {
  const ca = authority(context);
  const { cert, key } = ca.issue();
  const leaf = readFileSync(cert);
  const loading = (changes) => () => loadCertificates([{ cert, key, ...changes }], () => {});
  expect(loading({ cert: key, key: cert })).toThrow('it holds only: PRIVATE KEY');
  writeFileSync(cert, new X509Certificate(leaf).raw);
  expect(loading({})).toThrow('it is binary');
  writeFileSync(cert, ca.pem + leaf);
  expect(loading({})).toThrow("wrong order: the key's certificate is number 2 of 2");
  writeFileSync(cert, leaf + ca.pem);
  encrypt(key, 'right', 'sec1');
  expect(loading({})).toThrow('it is encrypted. Set passphrase');
  expect(loading({ passphrase: 'other' })).toThrow('the passphrase is wrong');
  expect(loading({ passphrase: 'right' })).not.toThrow();
});
