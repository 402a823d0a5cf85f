import { expect, test } from 'vitest';
import { inTurn, tally } from '../support/clients.js';
import { addNode, httpUpstream, startProxy } from '../support/servers.js';

/** Answers with its name, the target, and any stripped prefix. */
async function member(name, pool) {
  const answer = ({ url, headers }, response) =>
    url === '/hang' || response.end([name, url, headers['x-forwarded-prefix']].join(' ').trim());
  return { ...(await httpUpstream(answer)), pool };
}

test('requests go to pools by host and path, each pool with its own rule and timeout', async () => {
  const proxy = await startProxy({
    webservers: await Promise.all([member('a', 'api'), member('b', 'api'), member('s', 'shop')]),
    routes: [
      { path: '/api', pool: 'api', strip_prefix: true },
      { host: '*.shop.test', pool: 'shop' },
      { path: '/nodes', pool: 'nodes', strip_prefix: true },
    ],
    pools: { name: 'api', load_balance_rule: 'ip_hash', request_timeout: '300ms' },
  });
  const ask = (path, host = 'test') => proxy.send(path, { headers: { host } });
  expect((await ask('/%61pi/x%3By?q')).text).toMatch(/^[ab] \/x%3By\?q \/api$/);
  expect((await ask('/api?q')).text).toMatch(/^[ab] \/\?q/);
  expect(new Set(await inTurn(4, async () => (await ask('/api')).text)).size).toBe(1);
  expect((await ask('/api/hang')).status).toBe(504);
  expect((await ask('/api', 'eu.shop.test:80')).text).toBe('s /api');
  expect([(await ask('/apiary')).status, (await ask('/nodes/ping')).status]).toEqual([404, 503]);

  const node = await addNode(proxy, { pool: 'nodes' });
  expect([(await ask('/nodes/ping')).text, (await ask('/ping')).status]).toEqual(['pong', 404]);
  node.reconfigure({ pool: undefined });
  await node.command('/api/reload');
  await expect.poll(async () => (await ask('/ping')).text).toBe('pong');
  expect((await ask('/nodes/ping')).status).toBe(503);
});

test('a sticky cookie keeps a client on its upstream, until that is drained', async () => {
  const webservers = await Promise.all([member('a'), member('b')]);
  const proxy = await startProxy({ webservers, sticky_cookie: 'home', net_thread_cnt: 2 });
  const first = await proxy.send('/', { headers: { cookie: 'home=forged' } });
  expect(first.headers['set-cookie']).toEqual([
    expect.stringMatching(/^home=[0-9a-f]{20}; Path=\/; HttpOnly; SameSite=Lax$/),
  ]);
  const headers = { cookie: `other=1; ${first.headers['set-cookie'][0].split(';')[0]}` };
  const again = await inTurn(6, () => proxy.send('/', { headers }));
  expect(again.map((reply) => [reply.text, reply.headers['set-cookie']])).toEqual(
    Array(6).fill([first.text, undefined]),
  );

  await proxy.command(`/api/nodes/127.0.0.1:${webservers['ab'.indexOf(first.text[0])].port}/drain`);
  const moved = await proxy.send('/', { headers });
  expect([moved.text === first.text, moved.headers['set-cookie'].length]).toEqual([false, 1]);
});

test('the rate limit is per client, across workers, and spares heartbeats', async () => {
  const proxy = await startProxy({ rate_limit: { requests: 10, per: '1h' }, net_thread_cnt: 2 });
  await addNode(proxy);
  const from = async (localAddress) => proxy.send('/ping', { localAddress });
  expect(tally((await inTurn(10, () => from('127.0.0.1'))).map(({ status }) => status))).toEqual({
    200: 10,
  });
  // Each worker has let five through, and hears of the other's within a tick or two.
  await proxy.send('/drip/5', { localAddress: '127.0.0.2' });
  const refused = await inTurn(2, () => from('127.0.0.1'));
  expect(refused.map(({ status, headers }) => [status, headers['retry-after'] > 300])).toEqual(
    Array(2).fill([429, true]),
  );
  expect((await from('127.0.0.2')).status).toBe(200);
  expect(await proxy.metric('netscene_proxy_heartbeats_refused_total')).toBe(0);
});

test('pools that inherit a sticky cookie do not overwrite each other', async () => {
  const webservers = await Promise.all([member('a'), member('b', 'api')]);
  const proxy = await startProxy({
    webservers,
    sticky_cookie: 'home',
    routes: [{ path: '/api', pool: 'api' }],
  });
  const cookieAt = async (path) => (await proxy.send(path)).headers['set-cookie'][0].split('=')[0];
  expect([await cookieAt('/'), await cookieAt('/api')]).toEqual(['home', 'home.api']);
});
