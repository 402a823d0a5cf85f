import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { commandFailed, messageOf } from '@netscene/core/errors';
import { print } from '../command.js';
import { PROJECT_FILES } from './project-files.js';

const SCRIPTS = {
  proxy: 'launchproxy',
  start: 'node-server',
  dev: 'node-server --watch',
  test: 'node --import tsx --test app.test.ts',
};

/** Writes a small working project. It adds to a package.json, and overwrites nothing. */
export function init(folder: string): void {
  const taken = Object.keys(PROJECT_FILES).filter((name) => existsSync(join(folder, name)));
  if (taken.length > 0)
    throw commandFailed(`${resolve(folder)} already has ${taken.join(', ')}. Nothing was written.`);
  try {
    const manifest = manifestFor(join(folder, 'package.json'));
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries({ ...PROJECT_FILES, 'package.json': manifest })) {
      writeFileSync(join(folder, name), text);
    }
  } catch (error) {
    throw commandFailed(`cannot write the project: ${messageOf(error)}`);
  }
  print(`Wrote ${Object.keys(PROJECT_FILES).join(', ')} and package.json. Next:
${resolve(folder) === process.cwd() ? '' : `\n  cd ${folder}`}
  npm install
  npm test
  npx launchproxy --daemon
  npx node-server --daemon --watch
  curl localhost:8080/hello/world`);
}

function manifestFor(file: string): string {
  const ownFile = fileURLToPath(import.meta.resolve('netscene/package.json'));
  const own = JSON.parse(readFileSync(ownFile, 'utf8'));
  const old = existsSync(file)
    ? JSON.parse(readFileSync(file, 'utf8'))
    : { private: true, type: 'module' };
  // `npm init` writes a test script that only fails.
  if (old.scripts?.test?.includes('no test specified')) delete old.scripts.test;
  const manifest = {
    ...old,
    scripts: { ...SCRIPTS, ...old.scripts },
    // This very copy, unless the project names one.
    dependencies: { netscene: `file:${dirname(ownFile)}`, ...old.dependencies },
    devDependencies: {
      '@types/node': own.dependencies['@types/node'],
      tsx: own.dependencies.tsx,
      ...old.devDependencies,
    },
  };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}
