// What outlives an upgrade, in Redis and in browsers.
import { expect, test } from 'vitest';
import { inTurn } from '../support/clients.js';
import { ROOT } from '../support/processes.js';
import { startRedis } from '../support/redis.js';
import { beatTo, startNode, startProxy } from '../support/servers.js';
import { openSocket } from '../support/websockets.js';
import { clusterApp, needsRelease, RELEASE, withCookiesOf } from './support.js';

needsRelease();

const TEXT = 'tea; "für" 二人 = 100% 🍵.';
const DATA = { text: TEXT, list: [1, -2.5, null, { deep: [true, ''] }], version: 7, data: {} };
const HOUR_MS = 3_600_000;

const releasedAndNew = (settings) =>
  Promise.all(
    [RELEASE, ROOT].map((root) =>
      startNode({ app: 'app.mjs', worker_thread_cnt: 1, ...settings }, clusterApp(root)),
    ),
  );

async function store(node, method, ...args) {
  const { status, json } = await node.send(`/store/${method}`, { body: JSON.stringify(args) });
  expect(status).toBe(200);
  return json.result;
}

test('sessions and keys that the release wrote open whole', async (context) => {
  const redis = await startRedis(context);
  const [released, today] = await releasedAndNew({ store: redis.url });
  const visitor = withCookiesOf(await released.send('/session', { body: JSON.stringify(DATA) }));
  const values = { object: DATA, [TEXT]: TEXT, digits: '12', zero: 0, no: false, nothing: null };
  for (const [key, value] of Object.entries(values)) await store(released, 'set', key, value);
  await store(released, 'set', 'lease', DATA, { ttlMs: HOUR_MS });
  await store(released, 'increment', 'visits', 41, { ttlMs: HOUR_MS });
  await released.kill();

  expect(await today.json('/session', visitor)).toEqual(DATA);
  await today.send('/session', { ...visitor, body: '{"added":1}' });
  expect(await today.json('/session', visitor)).toEqual({ ...DATA, added: 1 });

  for (const [key, value] of Object.entries(values))
    expect(await store(today, 'get', key), key).toEqual(value);
  expect(await store(today, 'set', 'lease', 'mine', { onlyIf: 'absent' })).toBe(false);
  expect(await store(today, 'get', 'lease')).toEqual(DATA);
  expect(await store(today, 'increment', 'visits')).toBe(42);
  for (const key of ['lease', 'visits']) {
    const leftMs = Number(redis.cli('pttl', `netscene:1:${key}`));
    expect(leftMs, key).toBeGreaterThan(HOUR_MS / 2);
    expect(leftMs, key).toBeLessThanOrEqual(HOUR_MS);
  }
});

test('messages and pushes cross between a released and a new node', async (context) => {
  const redis = await startRedis(context);
  const nodes = await releasedAndNew({ store: redis.url });
  const sockets = await Promise.all(nodes.map(({ url }) => openSocket(`${url}/rooms/lobby`)));
  for (const socket of sockets) expect(await socket.next()).toBe('welcome');

  for (const [from, to] of [
    [0, 1],
    [1, 0],
  ]) {
    // Delivery is at most once, and nothing tells when a subscription has reached Redis.
    const heard = async () => {
      await store(nodes[from], 'publish', 'news', { ...DATA, from });
      return nodes[to].json('/news');
    };
    await expect.poll(heard).toContainEqual({ ...DATA, from });

    const text = `${TEXT} ${from}`;
    for (const message of [text, Buffer.from([0, 255, from])]) {
      const pushed = () => {
        sockets[from].send(message);
        return sockets[to].messages;
      };
      await expect.poll(pushed).toContainEqual(message);
    }
  }
});

test.for([
  ["the cluster's secret", {}],
  ['cookie_secret', { cookie_secret: 'a secret for the cookies of tests' }],
])('a cookie that the release signed with %s opens whole', async ([, settings]) => {
  const [released, today] = await releasedAndNew(settings);
  const visitor = withCookiesOf(await released.send('/cookies', { body: TEXT }));
  expect(await today.json('/cookies', visitor)).toEqual({ signed: TEXT, plain: TEXT });
});

test("the release's sticky cookie keeps a client on its node at a new proxy", async () => {
  const proxies = await Promise.all(
    [RELEASE, ROOT].map((root) => startProxy({ sticky_cookie: 'home' }, { root })),
  );
  const nodes = await releasedAndNew({ reverse_proxy: proxies.map((proxy) => beatTo(proxy)) });
  for (const proxy of proxies)
    for (const node of nodes) await expect.poll(() => proxy.stateOf(node)).toBe('up');

  const [released, today] = proxies;
  const firsts = await inTurn(2, () => released.send('/whoami'));
  expect(new Set(firsts.map(({ json }) => json.worker)).size).toBe(2);
  for (const first of firsts) {
    const later = await inTurn(4, () => today.json('/whoami', withCookiesOf(first)));
    expect(later).toEqual(Array(4).fill(first.json));
  }
});
