import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { beforeAll, describe, expect, test } from 'vitest';
import { inTurn, times } from '../support/clients.js';
import { Marks } from '../support/marks.js';
import {
  addNode,
  appSource,
  type Server,
  sharedApp,
  startNode,
  startProxy,
} from '../support/servers.js';
import { openSocket } from '../support/websockets.js';

async function join(server, room = 'a', options = {}) {
  const socket = await openSocket(`${server.url}/remote/${room}`, options);
  return Object.assign(socket, JSON.parse(await socket.next()));
}

describe.each([
  ['at a node', () => startNode({ ...sharedApp(), net_thread_cnt: 2 })],
  [
    'at a node without threads',
    () => startNode({ ...sharedApp(), net_thread_cnt: 2, worker_thread_cnt: 0 }),
  ],
  [
    'through a proxy',
    async () => {
      const proxy = await startProxy();
      await addNode(proxy, {
        ...sharedApp(),
        net_thread_cnt: 2,
        reverse_proxy: { port: proxy.port, heartbeat_period: 5 },
      });
      return proxy;
    },
  ],
])('%s', (_where, start) => {
  let server: Server;
  beforeAll(async () => {
    server = await start();
  });

  test('text and binary messages come back whole and in order', async () => {
    const socket = await openSocket(`${server.url}/echo`);
    const sizes = [0, 125, 126, 65_535, 65_536, 2 ** 20];
    const sent = [
      ...sizes.map((size) => randomBytes(size)),
      ...Array.from({ length: 500 }, (_, count) => 'é'.repeat(count)),
    ];
    for (const message of sent) socket.send(message);
    await expect.poll(() => socket.messages.length).toBe(sent.length);
    const comparable = (message) =>
      Buffer.isBuffer(message) ? [message.toString('hex')] : message;
    expect(socket.messages.map(comparable)).toEqual(sent.map(comparable));
  });

  test('the hook sets headers or refuses, and a subprotocol is chosen', async () => {
    const socket = await join(server, 'lobby', { protocols: ['v3', 'v2', 'v1'] });
    expect([socket.protocol, socket.headers['x-room'], socket.headers['set-cookie']]).toEqual([
      'v2',
      'lobby',
      ['seen=yes; Path=/'],
    ]);
    await expect(join(server, 'private')).rejects.toThrow('401');
    await expect(openSocket(`${server.url}/nothing`)).rejects.toThrow('404');
    expect(await server.send('/echo')).toMatchObject({
      status: 426,
      headers: { upgrade: 'websocket' },
    });
  });

  test('a cross-origin handshake is refused unless allowed', async () => {
    for (const origin of ['https://stranger.example', 'null', 'http://127.0.0.1:1']) {
      await expect(join(server, 'a', { origin })).rejects.toThrow('403');
    }
    for (const origin of [server.url, 'https://friend.example'])
      expect((await join(server, 'a', { origin })).id).toBeDefined();
  });

  test("the client's address is the real one", async () => {
    const headers = { 'netscene-client': '203.0.113.1 forged', 'x-forwarded-for': '203.0.113.1' };
    expect((await join(server, 'a', { localAddress: '127.0.0.3', headers })).ip).toBe('127.0.0.3');
  });

  test('a push from a socket, a request or a task reaches every process', async () => {
    const members = await inTurn(4, () => join(server, 'all'));
    expect(new Set(members.map(({ thread }) => thread.split('/')[0])).size).toBe(2);
    const expectAll = async (text) =>
      expect(await Promise.all(members.map((member) => member.next()))).toEqual(
        members.map(() => text),
      );
    members[0].send(JSON.stringify({ publish: 'from a socket' }));
    await expectAll('from a socket');
    await server.send('/announce/all', { body: 'from a task' });
    await expectAll('from a task');

    const leaver = members.pop();
    await leaver.ask({ unsubscribe: true });
    await server.send('/publish/all', { body: 'from a request' });
    await expectAll('from a request');
    await inTurn(2, () => server.send(`/send/${leaver.id}`, { body: 'only you' }));
    expect([await leaver.next(), await leaver.next()]).toEqual(
      Array(2).fill(Buffer.from('only you')),
    );
  });

  test('either side may close, a failed hook closes with 1011, and onClose runs each time', async () => {
    const marks = new Marks();
    const [leaves, dismissed, fails] = await times(3, () => join(server, `a?marks=${marks.file}`));
    leaves.close(4001, 'bye');
    dismissed.send(JSON.stringify({ close: 4002 }));
    fails.send(JSON.stringify({ fail: true }));
    expect([await dismissed.closed, await fails.closed]).toEqual([4002, 1011]);
    await expect
      .poll(() => marks.all.sort())
      .toEqual(['closed 1011', 'closed 4001 bye', 'closed 4002 asked']);
  });

  test('a message over max_message_size closes with 1009', async () => {
    const socket = await openSocket(`${server.url}/echo`);
    socket.send(Buffer.alloc(2 ** 20 + 1));
    expect(await socket.closed).toBe(1009);
  });
});

test('a sender is held back while its scene is slow', async () => {
  const node = await startNode(sharedApp());
  const marks = new Marks();
  const socket = await openSocket(`${node.url}/echo?marks=${marks.file}`);
  let sent = 0;
  const sending = inTurn(
    600,
    () => new Promise((resolve) => socket.send(Buffer.alloc(100_000), () => resolve(sent++))),
  );
  await marks.reached('waiting');
  await inTurn(100, () => node.send('/whoami'));
  expect(sent).toBeLessThan(300);
  socket.terminate();
  marks.openGate();
  await sending;
});

test('a client that stops reading is cut off, and the others get everything', async () => {
  const node = await startNode({ ...sharedApp(), max_socket_buffer: '1mb' });
  const [stalled, reader] = await times(2, () => join(node));
  stalled.pause();
  await inTurn(60, () => node.send('/publish/a', { body: 'x'.repeat(500_000) }).then(reader.next));
  expect(await node.metric('netscene_node_slow_readers_total')).toBe(1);
  await expect.poll(() => node.metric('netscene_node_websockets')).toBe(1);
});

test('a client that answers no ping is dropped', async () => {
  const node = await startNode({ ...sharedApp(), ping_interval: '500ms' });
  const [deaf, alive] = await times(2, (index) => join(node, 'a', { autoPong: index === 1 }));
  expect(await deaf.closed).toBe(1006);
  await once(alive, 'ping');
  expect(JSON.parse(await alive.ask({})).kept).toBe(1);
});

test('a reload keeps sockets open, subscribed and in order, and carries `state` alone', async () => {
  const node = await startNode(sharedApp());
  const [member, echo] = await Promise.all([join(node), openSocket(`${node.url}/echo`)]);
  await member.ask({});
  let sent = 0;
  const sender = setInterval(() => echo.send(`${sent++}`), 1);
  await node.command('/api/reload').finally(() => clearInterval(sender));
  expect(await member.next()).toBe('resumed');
  expect(JSON.parse(await member.ask({}))).toEqual({ kept: 2, lost: 1 });
  expect(await member.ask({ publish: 'still here' })).toBe('still here');
  await expect
    .poll(() => echo.messages)
    .toEqual(Array.from({ length: sent }, (_, index) => `${index}`));
});

test('a reload that removes the route closes with 1012', async () => {
  const node = await startNode(sharedApp(), { files: { 'empty.mjs': appSource('') } });
  const member = await join(node);
  node.reconfigure({ apps: [{ module: 'empty.mjs' }] });
  await node.command('/api/reload');
  expect(await member.closed).toBe(1012);
});

test("a thread's death closes only the socket that it was serving", async () => {
  const node = await startNode({ ...sharedApp(), worker_thread_cnt: 1 });
  const [killer, bystander] = await times(2, () => join(node));
  killer.send(JSON.stringify({ exit: true }));
  expect([await killer.closed, await bystander.next()]).toEqual([1011, 'resumed']);
});

test('a stop closes with 1001, tells the scenes, and waits for no deaf client', async () => {
  const node = await startNode({ ...sharedApp(), shutdown_timeout: '1h' });
  const marks = new Marks();
  const [member, deaf] = await times(2, () => join(node, `a?marks=${marks.file}`));
  deaf.pause();
  node.signal('SIGTERM');
  expect([await member.closed, await node.exited]).toEqual([1001, 0]);
  expect(marks.all).toEqual(['closed 1001', 'closed 1006']);
});

test('request_timeout is for one hook, and not for a queue of them', async () => {
  const node = await startNode({ ...sharedApp(), request_timeout: '700ms' });
  const socket = await openSocket(`${node.url}/echo?nap=50`);
  for (let count = 0; count < 25; count++) socket.send('x');
  await expect.poll(() => socket.messages).toHaveLength(25);
});

test('a socket that its scene has closed gets no more messages to it', async () => {
  const node = await startNode(sharedApp());
  const [dismissed, witness] = await times(2, () => join(node));
  for (const command of [{ close: 4000 }, { publish: 'too late' }])
    dismissed.send(JSON.stringify(command));
  await dismissed.closed;
  expect(await witness.ask({ publish: 'in time' })).toBe('in time');
});
