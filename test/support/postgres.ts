import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { cleanUp, temporaryFolder } from './cleanup.js';
import { freePort } from './free-port.js';
import { needs } from './needs.js';
import { Child } from './processes.js';

/** Debian keeps the server's programs out of PATH. */
const DEBIAN = '/usr/lib/postgresql';
const program = (name) =>
  existsSync(DEBIAN) ? join(DEBIAN, readdirSync(DEBIAN).at(-1), 'bin', name) : name;

/** Starts a PostgreSQL for the present test, and returns its URL. */
export async function startPostgres(context) {
  needs(context, program('initdb'), 'postgresql');
  const folder = temporaryFolder();
  const options = { cwd: folder };
  // It refuses to run as root.
  if (process.getuid() === 0) {
    const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
    chownSync(folder, uid, gid);
    Object.assign(options, { uid, gid });
  }
  execFileSync(
    program('initdb'),
    ['-D', 'data', '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'],
    options,
  );
  const port = await freePort();
  const server = new Child(
    program('postgres'),
    ['-D', 'data', '-h', '127.0.0.1', '-p', `${port}`, '-k', folder, '-F'],
    options,
  );
  // Its backends have process groups of their own, and only it can end them.
  cleanUp(() => {
    server.signal('SIGQUIT');
    return server.exited;
  });
  await vi.waitUntil(() => server.stderr.includes('ready to accept connections'), {
    timeout: 20_000,
  });
  return `postgres://test@127.0.0.1:${port}/postgres`;
}
