import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { temporaryFolder } from '../support/cleanup.js';
import { inTurn, RawClient, send } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { Marks } from '../support/marks.js';
import { needs } from '../support/needs.js';
import { Child, ROOT } from '../support/processes.js';
import { redisCli } from '../support/redis.js';
import { httpUpstream, Server, startNode, startProxy } from '../support/servers.js';
import { udpClient } from '../support/udp.js';

const app = join(ROOT, 'test/fixtures/packets.mjs');

async function exchange(address, bytes) {
  return Buffer.concat(await connect(address).end(bytes).toArray());
}

describe('custom protocols', () => {
  let node: Server;
  let port: number;
  let reversePort: number;
  let socket: string;
  beforeAll(async () => {
    [port, reversePort, socket] = [
      await freePort(),
      await freePort(),
      join(temporaryFolder(), 'lines'),
    ];
    const protocols = ['tcp', 'udp'].flatMap((transport) =>
      ['127.0.0.1', '::1'].map((host) => ({ name: 'lines', transport, host, port })),
    );
    protocols.push({ name: 'lines', socket }, { name: 'reverse', port: reversePort });
    node = await startNode({ app, protocols, net_thread_cnt: 2, worker_thread_cnt: 4 });
  });

  test('are served over IPv4, IPv6 and a Unix socket, also to a peer that has closed its half', async () => {
    const addresses = [{ host: '127.0.0.1', port }, { host: '::1', port }, { path: socket }];
    const replies = await Promise.all(
      addresses.map((address) => exchange(address, 'é\r\nquiet\nip\nunended')),
    );
    expect(replies.map(String)).toEqual(
      ['127.0.0.1', '::1', '127.0.0.1'].map((ip) => `1 é\n3 ${ip}\n4 unended\n`),
    );
    expect(
      await node.metric('netscene_node_requests_total', 'protocol lines'),
    ).toBeGreaterThanOrEqual(3);
  });

  test('keep the order and the state of a connection, across threads', async () => {
    const words = Array.from({ length: 20_000 }, (_, index) =>
      index % 500 === 0 ? 'nap' : `w${index}`,
    );
    const reply = await exchange({ host: '127.0.0.1', port }, `${words.join('\n')}\n`);
    expect(String(reply)).toBe(words.map((word, index) => `${index + 1} ${word}\n`).join(''));
  });

  test('take a large length-prefixed packet, but none over max_message_size', async () => {
    const address = { host: '127.0.0.1', port: reversePort };
    const prefixed = (bytes) =>
      Buffer.concat([Buffer.from(bytes.length.toString(16).padStart(8, '0'), 'hex'), bytes]);
    const payload = randomBytes(900_000);
    expect(
      (await exchange(address, prefixed(payload))).equals(prefixed(Buffer.from(payload).reverse())),
    ).toBe(true);
    expect(await new RawClient(reversePort, `\x7f\0\0\0${'x'.repeat(2_000_000)}`).closed).toBe('');
  });

  test.each([
    ['a codec that throws', '\0\n', '1 one\n'],
    ['a scene that throws', 'fail\n', '1 one\n'],
    ['peer.close()', 'quit\n', '1 one\n2 quit\n'],
  ])('%s ends one connection, after the replies so far', async (_what, text, replies) => {
    const bystander = new RawClient(port, 'before\n');
    expect(await new RawClient(port, `one\n${text}never\n`).closed).toBe(replies);
    await bystander.write('after\n').received('2 after');
  });

  test.each(['127.0.0.1', '::1'])('are served over UDP on %s, in order', async (host) => {
    const client = udpClient(host, port);
    for (const text of ['nap\n', '\0\n', 'a\nb\n', 'unended', 'ip\n']) client.send(text);
    await expect
      .poll(() => client.replies.join(''))
      .toMatch(new RegExp(`^1 nap\n1 a\n[12] b\n1 unended\n1 ${host}\n$`));
  });
});

test.each([2, 0])(
  'a reload moves listeners, and a stop answers what is under way (%i threads)',
  async (threads) => {
    const [port, gone] = [await freePort(), await freePort()];
    const both = (at) =>
      ['tcp', 'udp'].map((transport) => ({ name: 'lines', transport, port: at }));
    const node = await startNode({
      app,
      worker_thread_cnt: threads,
      protocols: [...both(port), ...both(gone)],
    });
    node.reconfigure({ protocols: both(port) });
    expect((await node.command('/api/reload')).status).toBe(200);
    await expect(once(connect(gone, '127.0.0.1'), 'connect')).rejects.toThrow('ECONNREFUSED');
    await expect.poll(() => node.family()).toHaveLength(2);

    const marks = new Marks();
    const [busy, idle, datagrams] = [
      new RawClient(port, `wait ${marks.file}\nnext\n`),
      new RawClient(port, 'a\n'),
      udpClient('127.0.0.1', port),
    ];
    datagrams.send(`wait ${marks.file}\n`);
    await Promise.all([marks.reached('waiting', 2), idle.received('1 a')]);
    node.signal('SIGTERM');
    await idle.closed;
    marks.openGate();
    expect([await busy.closed, await node.exited, datagrams.replies]).toEqual([
      '1 wait\n2 next\n',
      0,
      ['1 wait\n'],
    ]);
  },
);

test('a connection whose packet is shed is closed', async () => {
  const port = await freePort();
  const node = await startNode({
    app,
    worker_thread_cnt: 1,
    max_in_flight: 1,
    max_backlog: 1,
    max_queue_delay: '1m',
    protocols: { name: 'lines', port },
  });
  const marks = new Marks();
  new RawClient(port, `wait ${marks.file}\n`);
  await marks.reached('waiting');
  const queued = new RawClient(port, 'queued\n');
  await expect.poll(async () => (await node.status()).backlog).toBe(1);
  expect(await new RawClient(port, 'shed\n').closed).toBe('');
  marks.openGate();
  await queued.received('1 queued');
  expect(await node.metric('netscene_node_shed_total')).toBe(1);
});

test('a listener without a scene stops start-up', async () => {
  const node = new Server('node-server', {
    app,
    protocols: { name: 'typo', port: await freePort() },
  });
  expect([await node.exited, node.stderr]).toEqual([
    1,
    expect.stringContaining("static protocol = 'typo'"),
  ]);
});

test('the RESP example answers redis-cli', async (context) => {
  needs(context, 'redis-cli', 'redis-server');
  const port = await freePort();
  await startNode({ app: join(ROOT, 'examples/resp/app.ts'), protocols: { name: 'resp', port } });
  const commands = [['PING'], ['GET', 'k'], ['set', 'k', 'a\r\né'], ['GET', 'k'], ['FLUSHALL']];
  expect(commands.map((words) => redisCli('-p', port, ...words))).toEqual([
    'PONG',
    '',
    'OK',
    'a\r\né',
    expect.stringMatching(/^ERR/),
  ]);

  const listener = new Child('redis-cli', ['-p', `${port}`, 'SUBSCRIBE', 'news', 'sport']);
  const subscribed = ['subscribe', 'news', '1', 'subscribe', 'sport', '2'];
  await expect.poll(() => listener.lines).toEqual(subscribed);
  for (const channel of ['weather', 'sport']) redisCli('-p', port, 'PUBLISH', channel, 'é b');
  await expect.poll(() => listener.lines).toEqual([...subscribed, 'message', 'sport', 'é b']);
});

describe('HTTP', () => {
  test('goes over Unix sockets, and one that a killed server left is taken over', async () => {
    const folder = temporaryFolder();
    const [front, back] = [join(folder, 'front'), join(folder, 'back')];
    await (await startNode({ socket: back })).kill();
    const node = await startNode({ socket: back });
    const proxy = await startProxy({
      socket: front,
      webservers: { socket: back },
      health_check: { interval: '50ms' },
    });
    expect(
      (await send('http://test/inspect', { socketPath: front, body: 'a' })).json,
    ).toMatchObject({ ip: '127.0.0.1', body: 'a' });
    await expect(send('http://test/broken-stream', { socketPath: front })).rejects.toThrow(
      'aborted',
    );
    await new RawClient(proxy.port, 'GET /ping HTTP/1.0\r\n\r\n').received('pong');
    expect(await proxy.nodes()).toMatchObject([{ id: `unix:${back}`, state: 'up' }]);

    const rival = new Server('node-server', { socket: back });
    expect([await rival.exited, rival.stderr]).toEqual([
      1,
      expect.stringContaining('already in use'),
    ]);
    node.signal('SIGTERM');
    await node.exited;
    expect(existsSync(back)).toBe(false);
  });

  test('goes over IPv6, from client to proxy to node', async () => {
    const proxy = await startProxy({ host: '::1' });
    const node = await startNode({ host: '::', reverse_proxy: { ip: '::1', port: proxy.port } });
    await expect.poll(() => proxy.nodes()).toMatchObject([{ id: `[::1]:${node.port}` }]);
    await expect.poll(async () => (await proxy.json('/inspect')).ip).toBe('::1');
  });

  test('takes localhost as a listener and an upstream', async () => {
    const { port } = await httpUpstream((_request, response) => response.end('found'));
    const proxy = await startProxy({ host: 'localhost', webservers: [{ ip: 'localhost', port }] });
    expect(await inTurn(2, async () => (await proxy.send('/')).text)).toEqual(['found', 'found']);
  });
});
