import { join } from 'node:path';
import { JSONRPCClient } from 'json-rpc-2.0';
import { RpcClient } from 'netscene/rpc/client';
import { beforeAll, describe, expect, test } from 'vitest';
import { cleanUp } from '../support/cleanup.js';
import { times } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { Marks } from '../support/marks.js';
import { ROOT } from '../support/processes.js';
import { startRedis } from '../support/redis.js';
import { type Server, startCluster, startNode } from '../support/servers.js';
import { openSocket } from '../support/websockets.js';

const apps = [{ module: join(ROOT, 'test/fixtures/functions.mjs'), base: '/v1' }];
const request = (id, method, params) => ({ jsonrpc: '2.0', id, method, params });

function connect(server, query = '', options = {}) {
  const client = new RpcClient(`${server.url}/v1/rpc${query}`, options);
  cleanUp(() => client.close());
  return client;
}

describe('through the proxy', () => {
  let proxy: Server;
  let node: Server;
  const post = (message) =>
    proxy.send('/v1/rpc', {
      body: typeof message === 'string' ? message : JSON.stringify(message),
    });
  beforeAll(async () => {
    ({
      proxy,
      nodes: [node],
    } = await startCluster(1, { apps, worker_thread_cnt: 2 }));
  });

  test('calls overlap on one socket, and see the client as a request would', async () => {
    const client = connect(proxy, '', { headers: { 'x-user': 'me', 'accept-encoding': 'gzip' } });
    const marks = new Marks();
    const slow = client.call('wait', { marks: marks.file });
    expect(await times(200, (a) => client.call('add', { a, b: 1 }))).toEqual(
      await times(200, (a) => a + 1),
    );
    expect(await client.call('whoami', {})).toEqual({ ip: '127.0.0.1', user: 'me' });
    const long = ['é\n'.repeat(200_000)];
    expect(await client.call('echo', long)).toEqual(long);
    marks.openGate();
    expect(await slow).toBe('released');
  });

  test('errors have their codes, and tell the client nothing unplanned', async () => {
    const client = connect(proxy);
    const errorOf = (name, input = {}) => client.call(name, input).catch((error) => error);
    expect(await errorOf('add', { a: 1 })).toMatchObject({
      code: -32602,
      data: { issues: [{ field: 'b' }] },
    });
    expect(await errorOf('constructor')).toMatchObject({ code: -32601 });
    expect(await errorOf('refuse')).toMatchObject({ code: 403, message: 'Not you.' });
    expect(await errorOf('fail')).toMatchObject({ code: -32603, message: 'Internal Server Error' });
    await node.logged('a function failed');
    expect(await errorOf('user', { name: 1 })).toMatchObject({ code: -32603 });
    expect(await errorOf('bigint')).toMatchObject({ code: -32603 });
    expect(await errorOf('echo', null)).toMatchObject({ code: -32600 });
    expect(await errorOf('echo', JSON.parse('{"__proto__":1}'))).toMatchObject({ code: -32700 });
    expect(await errorOf('large')).toMatchObject({
      message: expect.stringContaining('max_message_size'),
    });
    expect(await client.call('user', { name: 'a', password: 'b' })).toEqual({ name: 'a' });
    await expect(connect(proxy, '?token=expired').call('echo', {})).rejects.toMatchObject({
      code: 401,
      message: 'Sign in again.',
    });
  });

  test('a generator streams its items, and then its error', async () => {
    const items = [];
    const reading = (async () => {
      for await (const item of connect(proxy).stream('count', { to: 3, thenFail: true }))
        items.push(item);
    })();
    await expect(reading).rejects.toMatchObject({ code: 409 });
    expect(items).toEqual([1, 2, 3]);
    expect(
      (await post(request(1, 'count', { to: 1 }))).text
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toEqual([
      { jsonrpc: '2.0', method: 'rpc.item', params: { id: 1, value: 1 } },
      { jsonrpc: '2.0', id: 1, result: null },
    ]);
  });

  test('a signal, leaving the loop, and closing each end the work on the server', async () => {
    const [client, marks, controller] = [connect(proxy), new Marks(), new AbortController()];
    const call = client.call('wait', { marks: marks.file }, controller).catch((error) => error);
    await marks.reached('waiting');
    controller.abort();
    expect((await call).name).toBe('AbortError');
    await marks.reached('aborted');

    for await (const _item of client.stream('endless', { marks: marks.file })) break;
    await marks.reached('ended');

    const cutOff = client.call('wait', { marks: marks.file }).catch((error) => error);
    await marks.reached('waiting', 2);
    client.close();
    expect((await cutOff).code).toBe(0);
    await marks.reached('aborted', 2);
  });

  test('a client that does not read holds its stream back, and is not cut off', async () => {
    const [socket, marks] = [await openSocket(`${proxy.url}/v1/rpc`), new Marks()];
    socket.pause();
    socket.send(JSON.stringify(request(1, 'endless', { marks: marks.file, size: 200_000 })));
    await marks.reached('item');
    const counts = [];
    await expect
      .poll(() => counts.push(marks.count('item')) > 10 && counts.at(-1) === counts.at(-11))
      .toBe(true);
    socket.resume();
    await marks.reached('item', counts.at(-1) + 20);
    expect(await node.metric('netscene_node_slow_readers_total')).toBe(0);
  });

  test.each(['WebSocket', 'POST'])(
    'a JSON-RPC client from npm is understood, by %s',
    async (way) => {
      const socket = await openSocket(`${proxy.url}/v1/rpc`);
      const client = new JSONRPCClient(async (message) => {
        if (way === 'WebSocket') return socket.send(JSON.stringify(message));
        const { json } = await post(message);
        if (json) client.receive(json);
      });
      socket.on('message', (data) => client.receive(JSON.parse(data)));
      client.notify('fail');
      expect(await client.request('add', { a: 1, b: 2 })).toBe(3);
      await expect(client.request('none')).rejects.toMatchObject({ code: -32601 });
      const batch = [
        request('a', 'echo', [1]),
        request(undefined, 'echo'),
        request('b', 'count', { to: 1 }),
      ];
      expect(await client.requestAdvanced(batch)).toMatchObject([
        { id: 'a', result: [1] },
        { id: 'b', error: { code: -32600 } },
      ]);
    },
  );

  test("what is no request gets the specification's errors, and costs no connection", async () => {
    const socket = await openSocket(`${proxy.url}/v1/rpc`);
    const invalid = { id: null, error: { code: -32600 } };
    const cases = [
      ['{"jsonrpc', { id: null, error: { code: -32700 } }],
      ['{"jsonrpc":"2.0","method":1}', invalid],
      ['null', invalid],
      ['[]', invalid],
      ['[1,2]', [invalid, invalid]],
    ];
    for (const [text, expected] of cases) {
      socket.send(text);
      expect(JSON.parse(await socket.next())).toMatchObject(expected);
      expect((await post(text)).json).toMatchObject(expected);
    }
    expect((await post(request(undefined, 'echo'))).status).toBe(204);
    socket.send(JSON.stringify(request('x', 'wait', { marks: new Marks().file })));
    expect(
      JSON.parse(await socket.ask(request(undefined, 'rpc.cancel', { id: 'x' }))),
    ).toMatchObject({ id: 'x', error: { code: -32800 } });
  });

  test('a connection has a bound on calls in flight', async () => {
    const [client, marks] = [connect(proxy), new Marks()];
    const calls = Array.from({ length: 257 }, () => client.call('wait', { marks: marks.file }));
    await expect(calls.pop()).rejects.toMatchObject({ code: 429 });
    marks.openGate();
    expect(new Set(await Promise.all(calls))).toEqual(new Set(['released']));
  });

  test('replies that together pass max_socket_buffer wait their turn', async () => {
    const client = connect(proxy);
    const sizes = await times(
      200,
      async () => (await client.call('large', { size: 200_000 })).length,
    );
    expect(new Set(sizes)).toEqual(new Set([200_000]));
  });

  test('a notification runs a generator, unless a web page sent it without a preflight', async () => {
    const marks = new Marks();
    const body = JSON.stringify(request(undefined, 'noted', { marks: marks.file }));
    expect(
      (await proxy.send('/v1/rpc', { body, headers: { origin: 'https://other.example' } })).status,
    ).toBe(415);
    expect([(await post(body)).status, marks.all]).toEqual([204, ['ran']]);
  });

  test('a client that cannot connect rejects its calls', async () => {
    const client = connect(proxy, '', { headers: { 'x-user': 'a\nb' } });
    await expect(client.call('echo', {})).rejects.toThrow('x-user');
  });

  test('the explorer is off unless enabled', async () => {
    for (const path of ['/', '/catalog'])
      expect((await proxy.send(`/v1/rpc${path}`)).status).toBe(404);
  });
});

test('calls are shed and timed out like requests', async () => {
  const node = await startNode({
    apps,
    worker_thread_cnt: 1,
    max_in_flight: 2,
    max_backlog: 1,
    request_timeout: '1s',
  });
  const [client, marks] = [connect(node), new Marks()];
  const codes = await times(10, () =>
    client.call('wait', { marks: marks.file }).catch(({ code }) => code),
  );
  expect(new Set(codes)).toEqual(new Set([503, 504]));
  expect(await node.metric('netscene_node_shed_total')).toBeGreaterThan(0);
});

test('only a call that never ran gets 503', async (context) => {
  const redis = await startRedis(context);
  const node = await startNode({
    apps: [{ module: join(ROOT, 'test/fixtures/unavailable.mjs'), base: '/v1' }],
    worker_thread_cnt: 1,
    max_tasks: 1,
    store: redis.url,
  });
  await redis.kill();
  async function outcomesOf(method, query = '') {
    const marks = new Marks();
    const params = { marks: marks.file };
    const { code } = await connect(node, query)
      .call(method, params)
      .catch((error) => error);
    const { status, text } = await node.send(`/v1/rpc${query}`, {
      body: JSON.stringify(request(1, method, params)),
    });
    const byPost = status === 200 ? JSON.parse(text.trim().split('\n').at(-1)).error.code : status;
    return [code, byPost, marks.count('ran')];
  }
  for (const method of ['store', 'tasks', 'throws', 'streams'])
    expect.soft(await outcomesOf(method), method).toEqual([-32603, -32603, 2]);
  for (const fault of ['after', 'session'])
    expect.soft(await outcomesOf('works', `?fault=${fault}`), fault).toEqual([-32603, 500, 2]);
  expect(await outcomesOf('works', '?fault=before')).toEqual([503, 503, 0]);
});

test('a call outlasts a reload and a stop, fails with its connection, and the client comes back', async () => {
  const settings = { apps, worker_thread_cnt: 1, port: await freePort() };
  const first = await startNode(settings);
  const client = connect(first);
  async function waitingCall() {
    const marks = new Marks();
    const outcome = client.call('wait', { marks: marks.file }).catch((error) => error);
    await marks.reached('waiting');
    return { marks, outcome };
  }
  const comesBack = () => expect.poll(() => client.call('echo', [1]).catch(() => {})).toEqual([1]);

  const acrossReload = await waitingCall();
  expect((await first.command('/api/reload')).status).toBe(200);
  acrossReload.marks.openGate();
  expect(await acrossReload.outcome).toBe('released');
  await expect(client.call('exit', {})).rejects.toMatchObject({ code: -32603 });
  await comesBack();

  const acrossStop = await waitingCall();
  first.signal('SIGTERM');
  await expect.poll(() => client.call('echo', {}).catch(({ code }) => code)).toBe(503);
  acrossStop.marks.openGate();
  expect([await acrossStop.outcome, await first.exited]).toEqual(['released', 0]);

  const second = await startNode(settings);
  await comesBack();
  const acrossCrash = await waitingCall();
  await second.kill();
  expect(await acrossCrash.outcome).toMatchObject({ name: 'RpcError', code: 0 });
});
