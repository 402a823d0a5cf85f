import { expect, test } from 'vitest';
import { times } from '../support/clients.js';
import { Marks } from '../support/marks.js';
import { addNode, appSource, startCluster, startNode, startProxy } from '../support/servers.js';
import { Traffic } from '../support/traffic.js';

const METHODS = { methods: ['GET', 'POST', 'PUT', 'POST'] };
const idempotent = (failures) => failures.filter(({ method }) => method !== 'POST');

test('kill -9 of a node fails no idempotent request, and runs no POST twice', async () => {
  const { proxy, nodes } = await startCluster(2);
  const traffic = new Traffic(proxy.url, METHODS);
  await traffic.flows();
  await nodes[0].kill();
  await expect.poll(() => proxy.stateOf(nodes[0])).toBe('down');
  await traffic.flows();
  const failures = await traffic.finish();
  expect(idempotent(failures)).toEqual([]);
  expect(failures.length).toBeLessThanOrEqual(8);
});

test.each([1, 2])("nor does kill -9 of one of the only node's %i workers", async (workers) => {
  const { proxy, nodes } = await startCluster(
    1,
    { net_thread_cnt: workers },
    { connect_timeout: '10s' },
  );
  const traffic = new Traffic(proxy.url, METHODS);
  await traffic.flows();
  const [victim] = await nodes[0].workerPids();
  process.kill(victim, 'SIGKILL');
  await nodes[0].logged('a network worker died');
  await expect.poll(() => nodes[0].workerPids()).toHaveLength(workers);
  await traffic.flows();
  expect(idempotent(await traffic.finish())).toEqual([]);
});

test("a proxy's replaced worker knows the nodes", async () => {
  const { proxy } = await startCluster(1);
  process.kill((await proxy.workerPids())[0], 'SIGKILL');
  await proxy.logged('a network worker died');
  await expect.poll(async () => (await proxy.send('/ping')).text).toBe('pong');
});

test.each([
  ['a node with a blocked thread', () => startNode({ net_thread_cnt: 2 })],
  ['a node whose own loop is blocked', () => startNode({ worker_thread_cnt: 0 })],
  ['a proxy', () => startProxy({ net_thread_cnt: 2 })],
])('kill -9 of the primary of %s leaves no orphan', async (what, start) => {
  const server = await start();
  const marks = new Marks();
  server.send('/block', marks.options).catch(() => {});
  if (what.includes('blocked')) await marks.reached('blocked');
  expect(server.family().length).toBeGreaterThan(1);
  server.signal('SIGKILL');
  await expect.poll(() => server.family()).toEqual([]);
});

test('a frozen node is routed around, and the idempotent requests on it are retried', async () => {
  const { proxy, nodes } = await startCluster(2);
  const traffic = new Traffic(proxy.url, { methods: ['GET', 'PUT'] });
  await traffic.flows();
  nodes[0].signalAll('SIGSTOP');
  const caught = await times(6, () => proxy.json('/whoami'));
  expect(caught.map(({ primary }) => primary)).toEqual(Array(6).fill(nodes[1].pid));
  expect((await proxy.nodes()).find(({ id }) => id === nodes[0].id).reason).toBe(
    'missed_heartbeats',
  );
  await traffic.flows();
  expect(await traffic.finish()).toEqual([]);
});

test('a frozen network worker is avoided, and then replaced', async () => {
  const { proxy, nodes } = await startCluster(1, { net_thread_cnt: 2 });
  const traffic = new Traffic(proxy.url, { methods: ['GET'] });
  await traffic.flows();
  process.kill((await nodes[0].workerPids())[0], 'SIGSTOP');
  await traffic.flows(300);
  await nodes[0].logged('is frozen');
  expect(await traffic.finish()).toEqual([]);
});

test('a node that cannot replace its worker tells its proxy and its clients', async () => {
  const proxy = await startProxy();
  const LIBRARY = 'node_modules/lib/index.js';
  const files = { 'app.mjs': appSource('', `import 'lib';`), [LIBRARY]: '' };
  const node = await addNode(proxy, { app: 'app.mjs' }, { files });
  node.write(LIBRARY, 'throw new Error("broken")');
  process.kill((await node.workerPids())[0], 'SIGKILL');
  expect((await node.logged('failed to start')).msg).toMatch(/app\.mjs: Error: broken/);
  expect((await node.admin('/readyz')).json.problem).toMatch(/worker failed to start: .*broken/);
  expect((await node.send('/')).status).toBe(503);
  await expect.poll(() => proxy.nodes()).toMatchObject([{ state: 'down', reason: 'not_ready' }]);
  node.write(LIBRARY, '');
  await node.command('/api/reload');
  await expect.poll(async () => (await proxy.send('/')).status).toBe(200);
});
