import { createHash } from 'node:crypto';
import { createServer } from 'node:tls';
import { describe, expect, test } from 'vitest';
import { authority } from '../support/certificates.js';
import { inTurn, times } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { Marks } from '../support/marks.js';
import { startRedis } from '../support/redis.js';
import { addNode, listening, sharedApp, startNode, startProxy } from '../support/servers.js';
import { openSocket } from '../support/websockets.js';

const post = (server, path, value, headers = {}) =>
  server.send(path, { body: JSON.stringify(value), headers });
const storeOf = (node) =>
  new Proxy(
    {},
    {
      get:
        (_, method) =>
        async (...args) => {
          const reply = await post(node, `/store/${method}`, args);
          return reply.json ? reply.json.result : `status ${reply.status}`;
        },
    },
  );
const cookieOf = ({ headers }) => ({ cookie: headers['set-cookie'][0].split(';')[0] });

describe.for(['embedded', 'Redis'])('the %s store', (kind) => {
  async function start(context, config = {}) {
    const store = kind === 'Redis' ? (await startRedis(context)).url : undefined;
    return startNode({
      ...sharedApp(config),
      net_thread_cnt: 2,
      store,
      trusted_proxies: '127.0.0.1',
    });
  }

  test('keeps the contract', async (context) => {
    const marks = new Marks();
    const node = await start(context, { marks: marks.file });
    const store = storeOf(node);
    const value = { text: 'é\r\n"', list: [null, 1.5] };
    expect([await store.get('a'), await store.set('a', value), await store.get('a')]).toEqual([
      undefined,
      true,
      value,
    ]);
    expect([await store.set('null', null), await store.get('null')]).toEqual([true, null]);
    expect([
      await store.set('a', 1, { onlyIf: 'absent' }),
      await store.set('b', 1, { onlyIf: 'present' }),
    ]).toEqual([false, false]);
    expect([
      await store.increment('a'),
      await store.set('', 1),
      await store.set('a', 'x'.repeat(2 ** 20)),
    ]).toEqual(Array(3).fill('status 500'));
    expect([await store.delete('a'), await store.delete('a'), await store.get('a')]).toEqual([
      true,
      false,
      undefined,
    ]);

    expect(new Set(await times(60, () => store.increment('count'))).size).toBe(60);
    expect(await store.increment('count', -70)).toBe(-10);
    expect(await store.increment('large', Number.MAX_SAFE_INTEGER)).toBe(Number.MAX_SAFE_INTEGER);
    expect(await store.increment('large')).toBe('status 500');

    await store.set('brief', 1, { ttlMs: 300 });
    await store.increment('window', 1, { ttlMs: 300 });
    await store.increment('count', 1, { ttlMs: 1 });
    await expect
      .poll(async () => [await store.get('brief'), await store.get('window')])
      .toEqual([undefined, undefined]);

    await store.publish('other', 'unheard');
    await store.publish('news', 'heard');
    await expect
      .poll(() => marks.all.map((line) => line.split(' ')[0]))
      .toEqual(['heard', 'heard']);
    expect(new Set(marks.all).size).toBe(2);

    await node.command('/api/reload');
    expect(await store.get('count')).toBe(-9);
  });

  test('holds sessions', async (context) => {
    const node = await start(context);
    const read = (headers) => node.json('/session', { headers });
    expect((await node.send('/session')).headers).not.toHaveProperty('set-cookie');

    const chosen = { cookie: `sid=${'a'.repeat(43)}` };
    const made = await post(node, '/session/set', { user: 'me' }, chosen);
    const first = cookieOf(made);
    expect(made.headers['set-cookie'][0]).toMatch(
      /^sid=[\w-]{43}; Max-Age=86400; Path=\/; HttpOnly; SameSite=Lax$/,
    );
    expect([await read(first), await read(chosen)]).toEqual([{ user: 'me' }, {}]);
    expect((await post(node, '/session/set', { user: 'me' }, first)).headers).not.toHaveProperty(
      'set-cookie',
    );

    const moved = await post(
      node,
      '/session/regenerate',
      {},
      { ...first, 'x-forwarded-proto': 'https' },
    );
    const second = cookieOf(moved);
    expect(moved.headers['set-cookie'][0]).toContain('; Secure');
    expect([await read(first), await read(second)]).toEqual([{}, { user: 'me' }]);

    // A slow request that ends after the logout does not bring the session back.
    const marks = new Marks();
    const slow = post(node, '/session/set', { late: true }, { ...second, marks: marks.file });
    const slowLogin = post(node, '/session/regenerate', {}, { ...second, marks: marks.file });
    await marks.reached('waiting', 2);
    expect((await post(node, '/session/destroy', {}, second)).headers['set-cookie'][0]).toContain(
      'Max-Age=0',
    );
    marks.openGate();
    expect((await slow).headers).not.toHaveProperty('set-cookie');
    expect([await read(second), (await slowLogin).json]).toEqual([{}, {}]);

    node.reconfigure({ session: { max_age: 1 } });
    await node.command('/api/reload');
    const brief = cookieOf(await post(node, '/session/set', { user: 'me' }));
    await expect.poll(() => read(brief)).toEqual({});
  });
});

test('the embedded store is bounded, and drops what was used longest ago', async () => {
  const node = await startNode({ ...sharedApp(), max_store_size: '4mb' });
  const store = storeOf(node);
  await store.set('used', 1);
  await inTurn(10, (index) =>
    store.set(`${index}`, 'x'.repeat(900_000)).then(() => store.get('used')),
  );
  expect([await store.get('used'), await store.get('0')]).toEqual([1, undefined]);
  expect(await node.metric('netscene_node_store_evictions_total')).toBe(6);
});

test('sessions or topics on the embedded store behind a proxy get one warning', async () => {
  const proxy = await startProxy();
  const [chatty, stateful, alone] = await Promise.all([
    addNode(proxy, sharedApp()),
    addNode(proxy, { ...sharedApp(), net_thread_cnt: 2 }),
    startNode(sharedApp()),
  ]);
  await openSocket(`${chatty.url}/remote/a`);
  await inTurn(4, () => Promise.all([stateful.send('/session'), alone.send('/session')]));
  expect((await chatty.logged('uses topics')).msg).toMatch(/store: redis.*ip_hash/);
  await stateful.logged('uses sessions');
  expect(
    [stateful, alone].map(({ logs }) => logs.filter(({ msg }) => msg.includes('embedded')).length),
  ).toEqual([1, 0]);
});

describe('with Redis', () => {
  test('what version 1 has stored opens whole, and an unchanged session is not written', async (context) => {
    const redis = await startRedis(context);
    const id = 'x'.repeat(43);
    redis.cli('SET', 'netscene:1:key', '{"a":[1]}');
    redis.cli(
      'SET',
      `netscene:1:session::${createHash('sha256').update(id).digest('base64url')}`,
      '{"version":1,"data":{"user":"me"}}',
    );
    const node = await startNode({ ...sharedApp(), store: redis.url });
    expect(await storeOf(node).get('key')).toEqual({ a: [1] });
    expect(await node.json('/session', { headers: { cookie: `sid=${id}` } })).toEqual({
      user: 'me',
    });
    expect(redis.cli('INFO', 'commandstats')).toContain('cmdstat_set:calls=2,');
  });

  test('a session that cannot be regenerated for want of memory stays as it was', async (context) => {
    const redis = await startRedis(context);
    const node = await startNode({ ...sharedApp(), worker_thread_cnt: 1, store: redis.url });
    const headers = cookieOf(await post(node, '/session/set', { cart: 1 }));
    redis.cli('CONFIG', 'SET', 'maxmemory', 1);
    const login = await post(node, '/session/regenerate', { user: 'me' }, headers);
    expect([login.status, login.headers['set-cookie']]).toEqual([503, undefined]);
    expect(await node.json('/session', { headers })).toEqual({ cart: 1 });
  });

  test('a database that does not exist is not swapped for another', async (context) => {
    const node = await startNode({
      ...sharedApp(),
      store: `${(await startRedis(context)).url}/99`,
    });
    await node.logged('DB index is out of range');
    expect(await storeOf(node).set('a', 1)).toBe('status 503');
  });

  test('a periodic task runs once per cluster', async (context) => {
    const { url } = await startRedis(context);
    const marks = new Marks();
    await times(3, () =>
      startNode({
        ...sharedApp({ marks: marks.file, everyMs: 500 }),
        worker_thread_cnt: 1,
        store: url,
      }),
    );
    const [began, before] = [Date.now(), marks.all.length];
    await expect.poll(() => marks.all.length).toBeGreaterThan(before + 5);
    expect(marks.all.length - before).toBeLessThanOrEqual((Date.now() - began) / 500 + 2);
  });

  test('while it is away, calls get 503 and the rest serves; then all comes back by itself', async (context) => {
    const redis = await startRedis(context);
    const [one, other] = await times(2, () =>
      startNode({ ...sharedApp(), worker_thread_cnt: 1, store: redis.url }),
    );
    const [near, far] = await Promise.all(
      [one, other].map(({ url }) => openSocket(`${url}/remote/a`)),
    );
    await Promise.all([near.next(), far.next()]);
    const expectBack = async (text) => {
      for (const node of [one, other])
        await expect.poll(() => node.metric('netscene_node_store_up')).toBe(1);
      await one.send('/publish/a', { body: text });
      await expect.poll(() => far.messages.filter((message) => message === text)).toHaveLength(1);
      expect(await storeOf(one).increment(text)).toBe(1);
    };

    await redis.kill();
    expect(await storeOf(one).get('a')).toBe('status 503');
    expect((await post(one, '/session/set', { a: 1 })).status).toBe(503);
    expect((await one.send('/whoami')).status).toBe(200);
    expect(await near.ask({ publish: 'local' })).toBe('local');
    await one.logged('the store is unavailable');
    const again = await startRedis(context, { port: redis.port });
    await expectBack('after a restart');

    again.signal('SIGSTOP');
    expect(await storeOf(one).get('a')).toBe('status 503');
    await expect.poll(() => one.metric('netscene_node_store_up')).toBe(0);
    again.signal('SIGCONT');
    await expectBack('after a freeze');
  });

  test('a connection that dies with a command unanswered does not take the next one with it', async (context) => {
    const redis = await startRedis(context);
    const node = await startNode({ ...sharedApp(), worker_thread_cnt: 1, store: redis.url });
    redis.signal('SIGSTOP');
    expect(await storeOf(node).get('a')).toBe('status 503');
    await redis.kill();
    const again = await startRedis(context, { port: redis.port });
    const pings = () =>
      Number(/cmdstat_ping:calls=(\d+)/.exec(again.cli('info', 'commandstats'))?.[1]);
    await expect.poll(pings, { interval: 200 }).toBeGreaterThanOrEqual(6);
    expect(node.logs.filter(({ msg }) => msg === 'connected to the store')).toHaveLength(2);
  });

  test('rediss:// names the server in its handshake', async () => {
    const names = [];
    const { port } = await listening(
      createServer({ SNICallback: (name, done) => done(new Error(`${names.push(name)}`)) }),
    );
    await startNode({ worker_thread_cnt: 0, store: `rediss://localhost:${port}` });
    await expect.poll(() => names).toContain('localhost');
  });

  test('rediss:// is verified, and its password is never logged', async (context) => {
    const ca = authority(context);
    const { cert, key } = ca.issue();
    const port = await freePort();
    const tls = `--tls-port ${port} --tls-key-file ${key} --tls-cert-file ${cert} --tls-auth-clients no --requirepass hush-hush`;
    await startRedis(context, { args: tls.split(' ') });
    const settings = {
      ...sharedApp(),
      worker_thread_cnt: 1,
      store: `rediss://:hush-hush@127.0.0.1:${port}/3`,
    };
    const [trusting, wary] = await Promise.all([
      startNode(settings, { env: { NODE_EXTRA_CA_CERTS: ca.file } }),
      startNode(settings),
    ]);
    expect([await storeOf(trusting).increment('a'), await storeOf(wary).increment('a')]).toEqual([
      1,
      'status 503',
    ]);
    await wary.logged('unable to verify');
    expect(
      [...trusting.lines, ...wary.lines, JSON.stringify(await wary.status())].join(),
    ).not.toContain('hush-hush');
  });
});
