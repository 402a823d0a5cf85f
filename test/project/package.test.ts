import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/cleanup.js';
import { send } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { needs } from '../support/needs.js';
import { Child, ROOT } from '../support/processes.js';

const run = (cwd, command, ...args) => promisify(execFile)(command, args, { cwd });

const TS_APP = `
import { defineApp, NetSceneCustom, type SceneRequest, type ServeOptions } from 'netscene';
export const good: ServeOptions = { port: 0, log: { level: 'warn' }, 'admin.port': 0 };
// @ts-expect-error
export const misspelt: ServeOptions = { prot: 0 };
enum Language { TypeScript = 'ts' }
class Which extends NetSceneCustom {
  static override route = 'GET /which';
  doScene(req: SceneRequest): string { return Language.TypeScript + req.path; }
}
export default defineApp((app) => {
  app.register(Which).get('/double/{n:int}', (req) => ({ twice: req.params.n * 2 }));
});`;
const JS_APP = `
import { defineApp } from 'netscene';
export default defineApp((app) => app.get('/which', (req) => 'js' + req.path));`;

/** The working tree as a repository of its own, with nothing installed or built. */
async function cleanCopy() {
  const copy = temporaryFolder();
  const { stdout } = await run(
    ROOT,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  );
  for (const file of stdout.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  }
  await run(copy, 'git', 'init', '-q');
  await run(copy, 'git', 'add', '-A');
  await run(
    copy,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-qm',
    'copy',
  );
  return copy;
}

const SOURCES = {
  async 'a tarball'() {
    const copy = await cleanCopy();
    await run(copy, 'scripts/setup');
    await run(copy, 'npm', 'pack');
    return join(
      copy,
      readdirSync(copy).find((name) => name.endsWith('.tgz')),
    );
  },
  'a git URL': async () => `git+file://${await cleanCopy()}`,
};

test.for([
  ['a tarball', 'commonjs'],
  ['a git URL', 'module'],
])(
  'installed from %s into a %s project, it runs .ts and .js apps',
  { timeout: 240_000 },
  async ([source, type], context) => {
    needs(context, 'git', 'git');
    const port = await freePort();
    const common = 'host: 127.0.0.1\nadmin: { port: 0 }\n';
    const node = (app) => `${common}port: 0\napp: ${app}\nreverse_proxy: { port: ${port} }`;
    const project = temporaryFolder({
      'package.json': JSON.stringify({ type }),
      'app.ts': TS_APP,
      'plain.js': JS_APP,
      'proxyserverconf.yml': `${common}port: ${port}`,
      'webserverconf.yml': node('app.ts'),
      'plain.yml': node('plain.js'),
    });
    await run(project, 'npm', 'install', '--prefer-offline', await SOURCES[source]());

    const options = { cwd: project, env: { XDG_STATE_HOME: project } };
    const start = (command, ...args) =>
      new Child(join(project, 'node_modules/.bin', command), args, options);
    await start('launchproxy').logged('is ready');
    const nodes = [start('node-server'), start('node-server', '--conf', 'plain.yml')];
    for (const one of nodes) await one.logged('registered with a proxy');
    const which = async () => (await send(`http://127.0.0.1:${port}/which`)).text;
    expect([await which(), await which()].sort()).toEqual(['js/which', 'ts/which']);
    expect(nodes.map(({ stderr }) => stderr)).toEqual(['', '']);

    const check = ['--noEmit', '--strict', '--module', 'nodenext', '--types', 'node', 'app.ts'];
    expect(
      (await run(project, join(ROOT, 'node_modules/.bin/tsc'), ...check).catch((error) => error))
        .stdout,
    ).toBe('');
  },
);
