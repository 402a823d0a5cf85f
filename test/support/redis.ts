import { execFileSync } from 'node:child_process';
import { expect } from 'vitest';
import { temporaryFolder } from './cleanup.js';
import { freePort } from './free-port.js';
import { needs } from './needs.js';
import { Child } from './processes.js';

/** Starts a Redis for the present test. */
export async function startRedis(context, { port, args = [] } = {}) {
  needs(context, 'redis-server', 'redis-server');
  const actual = port ?? (await freePort());
  const server = new Child(
    'redis-server',
    ['--bind', '127.0.0.1', '--port', `${actual}`, '--save', '', ...args],
    { cwd: temporaryFolder() },
  );
  await expect.poll(() => server.lines.join()).toContain('Ready to accept');
  return Object.assign(server, {
    port: actual,
    url: `redis://127.0.0.1:${actual}`,
    cli: (...words) => redisCli('-p', actual, ...words),
  });
}

export function redisCli(...args) {
  return execFileSync('redis-cli', args.map(String), { encoding: 'utf8', timeout: 10_000 }).trim();
}
