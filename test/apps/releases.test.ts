import { cpSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { temporaryFolder } from '../support/cleanup.js';
import { Child, ROOT } from '../support/processes.js';
import { appSource, bin, SECRET, Server, startNode } from '../support/servers.js';
import { openSocket } from '../support/websockets.js';

const ROUTES = `app.get('/', () => version);
  app.get('/folder', () => process.cwd());
  app.post('/exit', () => process.exit(1));
  app.register(class extends netscene.NetSceneWebSocket { static route = '/socket'; });`;

async function crash(node) {
  const restarts = async () =>
    (await node.metric('netscene_node_thread_restarts_total')) +
    (await node.metric('netscene_worker_restarts_total'));
  const before = await restarts();
  await node.send('/exit', { body: 'x' }).catch(() => {});
  await expect.poll(restarts).toBe(before + 1);
}
const versionOf = async (node) => (await node.send('/')).text;

/** Releases in folders of their own, each with a copy of netscene, and `current` pointing at one. */
class Releases {
  root = temporaryFolder();
  current = join(this.root, 'current');

  constructor(threads) {
    this.threads = threads;
  }

  deploy(name, version = `'${name}'`) {
    const folder = join(this.root, name);
    const netscene = join(folder, 'node_modules/netscene');
    for (const part of ['dist', 'package.json'])
      cpSync(join(ROOT, part), join(netscene, part), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(netscene, 'node_modules'));
    const conf = {
      host: '127.0.0.1',
      port: 0,
      admin: { port: 0 },
      cluster_secret: SECRET,
      app: './app.mjs',
      net_thread_cnt: 1,
      worker_thread_cnt: this.threads,
    };
    writeFileSync(join(folder, 'conf.yml'), stringify(conf));
    writeFileSync(join(folder, 'app.mjs'), appSource(ROUTES, `import version from './lib.mjs';`));
    writeFileSync(join(folder, 'lib.mjs'), `export default ${version};`);
    symlinkSync(folder, `${this.current}.new`);
    renameSync(`${this.current}.new`, this.current);
    return folder;
  }

  /** As a shell would, after `cd current`. */
  async start(conf = 'conf.yml', env = { PWD: this.current }) {
    const command = bin('node-server').replace(ROOT, 'node_modules/netscene/');
    const child = new Child(process.execPath, [command, '--conf', conf], {
      cwd: this.current,
      env,
    });
    return Object.setPrototypeOf(child, Server.prototype).ready();
  }
}

describe('a deploy by symlink', () => {
  test.each([1, 0])(
    'serves the new release, and outlives the first (%i threads)',
    async (threads) => {
      const releases = new Releases(threads);
      const first = releases.deploy('one');
      const node = await releases.start();
      const second = releases.deploy('two');
      await node.command('/api/reload');
      expect([await versionOf(node), (await node.send('/folder')).text]).toEqual(['two', second]);

      rmSync(first, { recursive: true });
      await crash(node);
      expect(await versionOf(node)).toBe('two');
      await openSocket(`${node.url}/socket`);
      process.kill((await node.workerPids())[0], 'SIGKILL');
      await node.logged('a network worker died');
      await expect.poll(() => versionOf(node).catch(() => {})).toBe('two');

      releases.deploy('broken', 'broken(');
      expect((await node.command('/api/reload')).status).toBe(422);
      await crash(node);
      expect([await versionOf(node), (await node.send('/folder')).text]).toEqual(['two', second]);

      const third = releases.deploy('three');
      rmSync(second, { recursive: true });
      const reload = new Child(process.execPath, [bin('netscene'), 'reload', `${node.port}`], {
        cwd: releases.current,
      });
      expect([await reload.exited, await versionOf(node)]).toEqual([0, 'three']);
      expect((await node.admin('/healthz')).status).toBe(200);
      writeFileSync(join(third, 'lib.mjs'), 'broken(');
      await crash(node);
      expect(await versionOf(node)).toBe('three');
    },
  );

  test('leaves the commands of a shell in the old release with their own server', async () => {
    const releases = new Releases(1);
    const first = releases.deploy('one');
    const env = { XDG_STATE_HOME: releases.root, PWD: releases.current };
    const [node] = await Promise.all([
      releases.start('conf.yml', env),
      startNode({ worker_thread_cnt: 1 }, { env }),
    ]);
    releases.deploy('two');
    for (const before of ['unset PWD', `rm -r '${first}'`]) {
      const script = `${before}; exec env ${before.startsWith('rm') ? `PWD='${releases.current}'` : ''} "$@"`;
      const status = new Child(
        'sh',
        ['-c', script, 'sh', process.execPath, bin('netscene'), 'status', '--json'],
        { cwd: first, env },
      );
      expect([await status.exited, status.stderr]).toEqual([0, '']);
      expect(JSON.parse(status.lines.join('')).map(({ pid }) => pid)).toEqual([node.pid]);
    }
  });

  test('is followed from an absolute --conf, and says when only a restart helps', async () => {
    const releases = new Releases(1);
    const first = releases.deploy('one');
    const node = await releases.start(join(releases.current, 'conf.yml'), { PWD: '' });
    const second = releases.deploy('two');
    writeFileSync(join(second, 'node_modules/netscene/dist/build-id'), 'another version');
    await node.command('/api/reload');
    expect([await versionOf(node), (await node.send('/folder')).text]).toEqual(['two', second]);

    rmSync(first, { recursive: true });
    const problem = expect.stringContaining('Restart the server');
    expect(await node.admin('/healthz')).toMatchObject({ status: 503, json: { problem } });
    expect(await node.command('/api/reload')).toMatchObject({
      status: 422,
      json: { error: problem },
    });
    expect(await versionOf(node)).toBe('two');
  });
});

describe('after a failed reload', () => {
  const esm = (from) => appSource(ROUTES, `import { version } from '${from}';`);
  test.each([
    [
      'TypeScript',
      1,
      {
        'package.json': '{"type":"module"}',
        'app.ts': esm('./lib.js'),
        'lib.ts': `export const version: string = 'one';`,
      },
    ],
    [
      'TypeScript as CommonJS',
      1,
      { 'app.ts': esm('./lib'), 'lib.ts': `export const version: string = 'one';` },
    ],
    ['ESM', 0, { 'app.mjs': esm('./lib.mjs'), 'lib.mjs': `export const version = 'one';` }],
    [
      'CommonJS',
      1,
      {
        'app.cjs': `const netscene = require('netscene'); const { version } = require('./lib'); module.exports = netscene.defineApp((app) => { ${ROUTES} });`,
        'lib.json': '{"version":"one"}',
      },
    ],
  ])('a replacement runs the %s that last loaded', async (_kind, threads, files) => {
    const [app, lib] = Object.keys(files).slice(-2);
    const node = await startNode({ app, worker_thread_cnt: threads }, { files });
    node.write(lib, 'broken(');
    expect((await node.command('/api/reload')).status).toBe(422);
    await crash(node);
    expect(await versionOf(node)).toBe('one');
    node.write(app, 'broken(');
    rmSync(join(node.folder, lib));
    await crash(node);
    await expect.poll(() => versionOf(node)).toBe('one');
  });

  test('a broken dependency shows in /readyz and in the status', async () => {
    const files = {
      'app.mjs': esm('lib'),
      'node_modules/lib/index.js': `exports.version = 'one';`,
    };
    const node = await startNode({ app: 'app.mjs', worker_thread_cnt: 1 }, { files });
    node.write(
      'node_modules/lib/index.js',
      `exports.version = 1; throw new Error('half installed');`,
    );
    await crash(node);
    const problem = expect.stringMatching(/thread failed to start: .*app\.mjs: .*half installed/);
    await expect
      .poll(() => node.admin('/readyz'))
      .toMatchObject({ status: 503, json: { problem } });
    const status = new Child(process.execPath, [bin('netscene'), 'status', `${node.port}`]);
    await status.exited;
    expect(status.lines).toContainEqual(problem);
    node.write('node_modules/lib/index.js', files['node_modules/lib/index.js']);
    await expect.poll(async () => (await node.admin('/readyz')).json).toEqual({ ready: true });
  });
});

test('--watch waits for a first load to be mended, and follows a workspace package', async () => {
  const shared = temporaryFolder({
    'package.json': '{"type":"module","exports":"./index.js"}',
    'index.js': `export const version = 'one';`,
  });
  const files = { 'app.ts': 'broken(' };
  const node = new Server(
    'node-server',
    { app: 'app.ts', worker_thread_cnt: 1 },
    { files, args: ['--watch'] },
  );
  await expect.poll(() => node.stderr).toMatch(/app\.ts:1.*Waiting for a change/s);
  mkdirSync(join(node.folder, 'node_modules'));
  symlinkSync(shared, join(node.folder, 'node_modules/shared'));
  node.write('app.ts', appSource(ROUTES, `import { version } from 'shared';`));
  await node.ready();
  expect(await versionOf(node)).toBe('one');
  writeFileSync(join(shared, 'index.js'), `export const version = 'two';`);
  await expect.poll(() => versionOf(node)).toBe('two');
});
