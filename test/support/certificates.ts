import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from './cleanup.js';
import { needs } from './needs.js';

const NEW_KEY = '-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes';

/** A certificate authority for the present test. */
export function authority(context) {
  needs(context, 'openssl', 'openssl');
  const root = temporaryFolder();
  const openssl = (command) =>
    execFileSync('openssl', command.split(' '), { cwd: root, stdio: 'ignore' });
  openssl(`req -x509 ${NEW_KEY} -subj /CN=authority -keyout ca.key -out ca.pem`);
  return {
    file: join(root, 'ca.pem'),
    pem: readFileSync(join(root, 'ca.pem')),
    /** Into a folder as Let's Encrypt lays it out. The same `name` gives the same folder. */
    issue(name = 'site', { names = 'IP:127.0.0.1', subject = name, days = 2, rsa = false } = {}) {
      const folder = join(root, name);
      mkdirSync(folder, { recursive: true });
      openssl(
        `req ${rsa ? '-newkey rsa:2048 -nodes' : NEW_KEY} -subj /CN=${subject} -addext subjectAltName=${names} -keyout ${name}/privkey.pem -out request`,
      );
      openssl(
        `x509 -req -in request -CA ca.pem -CAkey ca.key -days ${days} -copy_extensions copy -out ${name}/fullchain.pem`,
      );
      return { folder, cert: join(folder, 'fullchain.pem'), key: join(folder, 'privkey.pem') };
    },
  };
}
