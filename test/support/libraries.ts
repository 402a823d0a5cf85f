import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ROOT } from './processes.js';

const require = createRequire(import.meta.url);
/** Where Node keeps its headers, below include/. */
export const NODE_PREFIX = join(process.execPath, '../..');

/** For an app in a temporary folder, from which no library can be found by name. */
export const REQUIRE = `import { createRequire } from 'node:module';
  const require = createRequire(${JSON.stringify(import.meta.url)});`;

/** Source for better-sqlite3's constructor. The version for Node 20 has no binary, and is compiled once. */
export function sqliteSource() {
  if (Number.parseInt(process.versions.node, 10) > 20) return `require('better-sqlite3')`;
  const addon = join(ROOT, '.cache', `better-sqlite3-${process.versions.modules}.node`);
  if (!existsSync(addon)) {
    mkdirSync(dirname(addon), { recursive: true });
    const folder = mkdtempSync(join(ROOT, '.cache/build-'));
    cpSync(dirname(require.resolve('better-sqlite3-for-node-20/package.json')), folder, {
      recursive: true,
    });
    // Unoptimised, it takes seconds and not minutes.
    const env = { ...process.env, CFLAGS: '-O0', CXXFLAGS: '-O0' };
    const gyp = [
      'exec',
      '--offline',
      '-c',
      `node-gyp rebuild --release --jobs 2 --nodedir '${NODE_PREFIX}'`,
    ];
    execFileSync('npm', gyp, { cwd: folder, env, stdio: 'pipe' });
    renameSync(join(folder, 'build/Release/better_sqlite3.node'), addon);
    rmSync(folder, { recursive: true });
  }
  return `(function (file) {
    return new (require('better-sqlite3-for-node-20'))(file, { nativeBinding: ${JSON.stringify(addon)} });
  })`;
}
