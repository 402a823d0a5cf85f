import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Keeps the tests' servers out of the user's own state folder, and out of reach of `netscene stop`. */
export default function useOwnStateFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'netscene-state-'));
  process.env.XDG_STATE_HOME = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
