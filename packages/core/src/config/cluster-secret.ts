import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { badConfig, messageOf, systemCodeOf } from '../errors.js';

export function stateFolder(): string {
  try {
    return join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'netscene');
  } catch {
    throw badConfig(
      'this user has no home folder in which to keep state. Point XDG_STATE_HOME at a writable folder. In the foreground, setting cluster_secret is enough.',
    );
  }
}

/** The secret that all of this user's servers on this machine share, made on first use. */
export function machineSecret(): string {
  const file = join(stateFolder(), 'secret');
  try {
    if (!existsSync(file)) create(file);
    const secret = readFileSync(file, 'utf8').trim();
    if (secret === '') throw new Error('the file is empty');
    return secret;
  } catch (error) {
    const fix = 'Set cluster_secret, or point XDG_STATE_HOME at a writable folder.';
    throw badConfig(`cannot keep a secret in ${file}: ${messageOf(error)}. ${fix}`);
  }
}

/** Servers that start together must agree, so the file appears whole, and the first one wins. */
function create(file: string): void {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  const draft = `${file}.${randomBytes(6).toString('hex')}`;
  writeFileSync(draft, `${randomBytes(32).toString('base64url')}\n`, { mode: 0o600 });
  try {
    linkSync(draft, file);
  } catch (error) {
    if (systemCodeOf(error) !== 'EEXIST') throw error;
  } finally {
    rmSync(draft);
  }
}
