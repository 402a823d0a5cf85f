import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { head, inTurn, RawClient, tally, times } from '../support/clients.js';
import { Marks } from '../support/marks.js';
import { needs } from '../support/needs.js';
import { addNode, beatTo, startNode, startProxy } from '../support/servers.js';

const perWorker = async (node, key) => (await node.status()).workers.map((worker) => worker[key]);

async function served(port) {
  const client = new RawClient(port, head('GET /ping'));
  await once(client.socket, 'data');
  expect(client.text).toContain('pong');
  return client;
}

async function waiting(port, count, request) {
  const clients = await times(count, () => new RawClient(port, request));
  await Promise.all(clients.map(({ socket }) => once(socket, 'connect')));
  return clients;
}

describe('four workers', () => {
  let node: Awaited<ReturnType<typeof startNode>>;
  beforeAll(async () => {
    node = await startNode({ net_thread_cnt: 4, worker_thread_cnt: 4, max_queue_delay: '1m' });
  });
  const isIdle = () => expect.poll(() => perWorker(node, 'connections')).toEqual([0, 0, 0, 0]);

  test.each([
    ['at once', 1, 1000],
    ['in waves', 20, 50],
    ['one by one', 1000, 1],
  ])('share 1,000 connections that come %s, within 25%%', async (_how, waves, size) => {
    await isIdle();
    await inTurn(waves, () => times(size, () => served(node.port)));
    const counts = await perWorker(node, 'connections');
    expect(counts.reduce((sum, count) => sum + count)).toBe(1000);

    expect(counts.filter((count) => Math.abs(count / 250 - 1) > 0.25)).toEqual([]);
  });

  test('go on accepting while one is frozen', async () => {
    await isIdle();
    const [frozen] = await node.workerPids();
    process.kill(frozen, 'SIGSTOP');
    await inTurn(30, () => served(node.port));
    process.kill(frozen, 'SIGCONT');
    expect(await node.workerPids()).toContain(frozen);
  });

  test('each get a link from each worker of a proxy', async () => {
    const proxy = await startProxy({ net_thread_cnt: 2 });
    node.reconfigure({ reverse_proxy: beatTo(proxy) });
    await node.command('/api/reload');
    await expect.poll(() => perWorker(node, 'links')).toEqual([2, 2, 2, 2]);
    const [victim] = await node.workerPids();
    process.kill(victim, 'SIGKILL');
    await node.logged('a network worker died');
    await expect.poll(() => perWorker(node, 'links')).toEqual([2, 2, 2, 2]);
  });
});

test('clients that wait for a dying worker go to its replacement', async () => {
  const node = await startNode({ worker_thread_cnt: 1, max_queue_delay: '1m' });
  const [victim] = await node.workerPids();
  process.kill(victim, 'SIGSTOP');
  const clients = await waiting(node.port, 300, head('POST /ignore'));
  process.kill(victim, 'SIGKILL');
  for (const client of clients) await client.received('unread');
});

test('clients that wait when a stop begins are served, and then the port is closed', async () => {
  const node = await startNode({ worker_thread_cnt: 0, max_queue_delay: '1m' });
  const marks = new Marks();
  const blocker = node.send('/block', marks.options);
  await marks.reached('blocked');
  const clients = await waiting(node.port, 100, head('POST /ignore'));
  node.signal('SIGTERM');
  await node.logged('stopping');
  marks.openGate();
  for (const client of clients) expect(await client.closed).toContain('unread');
  expect([(await blocker).status, await node.exited]).toEqual([200, 0]);
});

test('replacing the workers loses no client that connects meanwhile', async () => {
  const proxy = await startProxy();
  await addNode(proxy);
  let isOver = false;
  const clients = times(4, async () => {
    const statuses = [];
    while (!isOver && statuses.length < 20_000)
      statuses.push((await proxy.send('/ignore', { body: 'x' })).status);
    return statuses;
  });
  for (const count of [2, 1]) {
    proxy.reconfigure({ net_thread_cnt: count });
    await proxy.command('/api/reload');
    await expect.poll(() => proxy.family()).toHaveLength(count + 1);
  }
  isOver = true;
  expect(Object.keys(tally((await clients).flat()))).toEqual(['200']);
});

test('the primary holds no connection', async () => {
  const node = await startNode({ worker_thread_cnt: 1 });
  node.signal('SIGSTOP');
  await times(20, () => served(node.port));
  node.signal('SIGCONT');
  expect(await perWorker(node, 'connections')).toEqual([20]);
});

test('a network worker that has run out of descriptors takes connections again', async (context) => {
  needs(context, 'prlimit', 'util-linux');
  const node = await startNode({ worker_thread_cnt: 1 });
  const [pid] = await node.workerPids();
  const limit = readdirSync(`/proc/${pid}/fd`).length + 5;
  execFileSync('prlimit', ['--pid', `${pid}`, `--nofile=${limit}:`]);
  const clients = await times(20, () => new RawClient(node.port, head('GET /ping')));
  await expect.poll(() => node.metric('netscene_node_connections')).toBeGreaterThanOrEqual(5);
  await times(20, async (index) => {
    await clients[index].received('pong');
    clients[index].socket.destroy();
  });
});
