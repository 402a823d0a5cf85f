import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { head, inTurn, RawClient, times } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { Marks } from '../support/marks.js';
import {
  addNode,
  appSource,
  httpUpstream,
  startCluster,
  startNode,
  startProxy,
  TEST_APP,
} from '../support/servers.js';
import { Traffic } from '../support/traffic.js';

/** The test app, and beside it one whose answer comes from an imported file. */
function versioned(settings = {}, args = []) {
  const apps = [{ module: TEST_APP }, { module: 'app.ts', base: '/version' }];
  const files = {
    'app.ts': appSource(
      `app.get('/', () => version);`,
      `import { version } from './lib/version.js';`,
    ),
    'lib/version.ts': version('one'),
  };
  return [
    { apps, ...settings },
    { files, args },
  ];
}
const version = (name) => `export const version: string = '${name}';`;
const versionOf = async (server) => (await server.send('/version')).text;

describe('a reload', () => {
  test.each([
    ['threads', { net_thread_cnt: 2, worker_thread_cnt: 2 }],
    ['no threads', { net_thread_cnt: 2, worker_thread_cnt: 0 }],
  ])('of a node with %s loads new code, and fails no request', async (_mode, settings) => {
    const proxy = await startProxy();
    const node = await addNode(proxy, ...versioned(settings));
    const traffics = [
      new Traffic(proxy.url, { clients: 4 }),
      new Traffic(node.url, { clients: 4 }),
    ];
    await traffics[0].flows();
    node.write('lib/version.ts', version('two'));
    node.signal('SIGHUP');
    await node.logged('reloaded');
    await expect.poll(() => versionOf(proxy)).toBe('two');
    node.write('lib/version.ts', version('three'));
    expect((await node.command('/api/reload')).json).toEqual({ reloaded: true, restartNeeded: [] });
    expect(await inTurn(4, () => versionOf(node))).toEqual(Array(4).fill('three'));
    for (const traffic of traffics) await traffic.flows();
    for (const traffic of traffics) expect(await traffic.finish()).toEqual([]);
  });

  test('of a proxy changes its upstreams and workers, and fails no request', async () => {
    const [old, fresh] = await times(2, () => startNode({ worker_thread_cnt: 1 }));
    const proxy = await startProxy({ webservers: [{ port: old.port }] });
    const traffic = new Traffic(proxy.url);
    await traffic.flows();
    proxy.reconfigure({ webservers: [{ port: fresh.port }], load_balance_rule: 'least_conn' });
    await proxy.command('/api/reload');
    expect((await proxy.json('/whoami')).primary).toBe(fresh.pid);
    proxy.reconfigure({ net_thread_cnt: 2 });
    await proxy.command('/api/reload');
    expect(await proxy.workerPids()).toHaveLength(2);
    await expect.poll(() => proxy.family()).toHaveLength(3);
    expect(await traffic.finish()).toEqual([]);
  });

  test('lets requests on the old code finish', async () => {
    const node = await startNode();
    const marks = new Marks();
    const slow = node.send('/wait', { ...marks.options, method: 'POST' });
    await marks.reached('waiting');
    await node.command('/api/reload');
    marks.openGate();
    expect((await slow).status).toBe(200);
  });

  test.each([2, 0])(
    'that is broken leaves the old serving, and says why (%i threads)',
    async (threads) => {
      const node = await startNode(...versioned({ worker_thread_cnt: threads }));
      const traffic = new Traffic(node.url, { clients: 2 });
      node.write('lib/version.ts', 'export const version = ;');
      expect(await node.command('/api/reload')).toMatchObject({
        status: 422,
        json: { error: expect.stringContaining('version.ts:1') },
      });
      node.write('lib/version.ts', version('two'));
      node.reconfigure({ max_backlog: 'many' });
      node.signal('SIGHUP');
      await node.logged('max_backlog: "many" is not valid');
      expect(await versionOf(node)).toBe('one');
      expect(await traffic.finish()).toEqual([]);
    },
  );

  test('names a setting that needs a restart, and applies the rest', async () => {
    const node = await startNode();
    node.reconfigure({ port: await freePort(), max_body_size: 3 });
    expect((await node.command('/api/reload')).json.restartNeeded).toEqual(['port']);
    await node.logged('"port" has changed, which needs a restart');
    expect((await node.send('/inspect', { body: 'four' })).status).toBe(413);
  });

  test.each([2, 0])(
    'that overlaps others runs after them, and leaves nothing behind (%i threads)',
    async (threads) => {
      const node = await startNode({ worker_thread_cnt: threads });
      const replies = await times(6, () => node.command('/api/reload'));
      expect(replies.map(({ status }) => status)).toEqual(Array(6).fill(200));
      await expect.poll(() => node.family()).toHaveLength(2);
      expect((await node.status()).workers).toMatchObject([{ threads }]);
    },
  );

  test('again and again does not grow memory', async () => {
    const node = await startNode(...versioned({ worker_thread_cnt: 1 }));
    await inTurn(3, () => node.command('/api/reload'));
    const before = node.megabytes;
    await inTurn(10, () => node.command('/api/reload'));
    await expect.poll(() => node.megabytes).toBeLessThan(before + 60);
  });
});

describe('--watch', () => {
  test('follows imported files, through a broken state and a missing one', async () => {
    const node = await startNode(...versioned({ worker_thread_cnt: 1 }, ['--watch']));
    node.write('draft', version('two'));
    renameSync(join(node.folder, 'draft'), join(node.folder, 'lib/version.ts'));
    await expect.poll(() => versionOf(node)).toBe('two');
    node.write('lib/version.ts', `export { version } from './later.js';`);
    await node.logged('the reload failed');
    node.write('lib/later.ts', version('three'));
    await expect.poll(() => versionOf(node)).toBe('three');
  });

  test("follows a proxy's file", async () => {
    const proxy = await startProxy({}, { args: ['--watch'] });
    proxy.reconfigure({
      webservers: [await httpUpstream((_request, response) => response.end('found'))],
    });
    await expect.poll(async () => (await proxy.send('/')).text).toBe('found');
  });
});

describe.each(['node', 'proxy'])('stopping a %s', (role) => {
  async function busyServer(settings = {}) {
    const { proxy, nodes } = await startCluster(1, settings, settings);
    const server = role === 'proxy' ? proxy : nodes[0];
    const marks = new Marks();
    const slow = proxy.send('/wait', { ...marks.options, method: 'POST' }).then(
      ({ status }) => status,
      () => 'cut',
    );
    await marks.reached('waiting');
    return { server, marks, slow };
  }

  test.each([
    ['SIGTERM', (server) => server.signal('SIGTERM')],
    ['Ctrl-C', (server) => server.signalAll('SIGINT')],
    ['a soft stop', (server) => server.command('/api/stop?mode=soft')],
  ])('by %s finishes what is in flight, and closes what is idle', async (_how, stop) => {
    const { server, marks, slow } = await busyServer();
    const idle = new RawClient(server.port, head('GET /ping'));
    await idle.received('pong');
    await stop(server);
    await idle.closed;
    expect((await server.admin('/readyz')).status).toBe(503);
    expect((await server.admin('/healthz')).status).toBe(200);
    marks.openGate();
    expect([await slow, await server.exited, server.family()]).toEqual([200, 0, []]);
  });

  test.each([
    ['the deadline', { shutdown_timeout: '300ms' }, () => {}],
    ['a second signal', { shutdown_timeout: '1h' }, (server) => server.signal('SIGINT')],
    ['a hard stop', { shutdown_timeout: '1h' }, (server) => server.command('/api/stop?mode=hard')],
  ])('ends at %s', async (_what, settings, insist) => {
    const { server, slow } = await busyServer(settings);
    server.signal('SIGTERM');
    await server.logged('stopping');
    await insist(server);
    expect([await server.exited, server.family()]).toEqual([0, []]);
    expect(await slow).not.toBe(200);
  });
});

test('a rolling restart of every node loses nothing', async () => {
  const proxy = await startProxy({ net_thread_cnt: 2 });
  const nodes = await times(2, async () => addNode(proxy, { port: await freePort() }));
  const traffic = new Traffic(proxy.url);
  for (const node of nodes) {
    await traffic.flows();
    node.signal('SIGTERM');
    expect(await node.exited).toBe(0);
    await addNode(proxy, { port: node.port });
  }
  await traffic.flows();
  expect(await traffic.finish()).toEqual([]);
});

test("a node is drained, and put back, from the proxy's admin port", async () => {
  const { proxy, nodes } = await startCluster(2);
  const traffic = new Traffic(proxy.url, { clients: 2 });
  const servers = () => inTurn(20, async () => (await proxy.json('/whoami')).primary);
  expect((await proxy.command(`/api/nodes/${nodes[0].id}/drain`)).json.state).toBe('draining');
  await nodes[0].command('/api/reload');
  expect(await servers()).not.toContain(nodes[0].pid);
  expect(
    (await proxy.command(`/api/nodes/${encodeURIComponent(nodes[0].id)}/undrain`)).json.state,
  ).toBe('up');
  expect(await traffic.finish()).toEqual([]);
  expect(await servers()).toContain(nodes[0].pid);
  expect((await proxy.command('/api/nodes/unknown/drain')).status).toBe(404);
});

test('reloads of changed TypeScript, broken or not, leave no compiler process behind', async () => {
  const node = await startNode(...versioned());
  for (const text of [version(randomUUID()), `broken ${randomUUID()}`, version(randomUUID())]) {
    node.write('lib/version.ts', text);
    await node.command('/api/reload');
  }
  const [worker] = await node.workerPids();
  await expect
    .poll(() => String(spawnSync('ps', ['-o', 'comm=', '--ppid', worker]).stdout))
    .toBe('');
});
