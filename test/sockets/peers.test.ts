import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { inTurn, RawClient, times } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { Marks } from '../support/marks.js';
import { ROOT } from '../support/processes.js';
import { startRedis } from '../support/redis.js';
import { startNode } from '../support/servers.js';
import { udpClient } from '../support/udp.js';
import { openSocket } from '../support/websockets.js';

async function startChat(settings) {
  const [chat, prefixed, raw] = await inTurn(3, () => freePort());
  const ports = { chat, prefixed, raw };
  const protocols = Object.entries(ports).flatMap(([name, port]) =>
    ['tcp', 'udp'].map((transport) => ({ name, port, transport, host: '127.0.0.1' })),
  );
  const app = join(ROOT, 'test/fixtures/peers.mjs');
  const node = await startNode({ app, protocols, ...settings });
  return Object.assign(node, {
    ports,
    push: (...calls) => node.send('/push', { body: JSON.stringify(calls) }),
    /** A connection that has had its greeting, and a reply to each of these lines. */
    async join(...lines) {
      const client = new RawClient(chat, lines.map((line) => `${line}\n`).join(''));
      await expect.poll(() => client.text.split('\n').length).toBe(lines.length + 2);
      const replies = client.text.split('\n').slice(1, -1);
      client.text = '';
      return Object.assign(client, { replies });
    },
  });
}

describe.each([
  ['two network workers', { net_thread_cnt: 2, worker_thread_cnt: 4 }],
  ['no threads', { worker_thread_cnt: 0 }],
])('peers, with %s', (_name, settings) => {
  let node: Awaited<ReturnType<typeof startChat>>;
  beforeAll(async () => {
    node = await startChat({ ...settings, max_socket_buffer: '256kb' });
  });

  test('are greeted before they speak, and before any reply', async () => {
    await new RawClient(node.ports.chat).received('hello\n');
    await new RawClient(node.ports.chat, 'count\n').received('hello\ncount 1\n');
  });

  test('get replies, sends and messages in the order in which they were made', async () => {
    const client = await node.join('sub order');
    await client.write('echo 1\necho 2\nmix order\n').received('f\n');
    expect(client.text).toBe('1\n2\na\norder: b\nyou: c\nd\ne\nf\n');
  });

  test('get all of a burst of messages, in order', async () => {
    const [listener, speaker] = [await node.join('sub burst'), await node.join()];
    const numbers = Array.from({ length: 5000 }, (_, number) => number);
    speaker.write(numbers.map((number) => `pub burst ${number}\n`).join(''));
    await listener.received('burst: 4999\n');
    expect(listener.text).toBe(numbers.map((number) => `burst: ${number}\n`).join(''));
  });

  test('can be kept, and sent to and closed later', async () => {
    expect(await new RawClient(node.ports.chat, 'later\n').closed).toBe(
      'hello\nnow\nreply\nlater\n',
    );
  });

  test('hear their own last line, though it has no end and they have closed their half', async () => {
    const client = await node.join('sub last');
    await client.write('echo 1\npub last bye').received('1\n');
    client.socket.end();
    expect(await client.closed).toBe('1\nlast: bye\n');
  });

  test('share topics with WebSockets, HTTP scenes and other protocols', async () => {
    const [client, socket] = [
      await node.join('sub all'),
      await openSocket(`${node.url}/rooms/all`),
    ];
    const prefixed = new RawClient(node.ports.prefixed, '\0\0\0\x03all');
    await Promise.all([socket.next(), prefixed.received('all')]);
    client.write('pub all tcp\n');
    expect(await socket.next()).toBe('tcp');
    socket.send(Buffer.from('ws'));
    await Promise.all([client.received('ws'), prefixed.received('ws')]);
    await node.push(['publish', 'all', [1]]);
    await Promise.all([client.received('[1]'), prefixed.received('[1]')]);
    expect([client.text, prefixed.text]).toEqual([
      'all: tcp\nall: ws\nall: [1]\n',
      '\0\0\0\x03all\0\0\0\x03tcp\0\0\0\x02ws\0\0\0\x03[1]',
    ]);
  });

  test('are reached by id, and miss only what is skipped, unencodable or unsubscribed', async () => {
    const client = await node.join('id', 'sub kept', 'sub left', 'unsub left');
    const [id] = client.replies;
    await node.push(
      ['publish', 'left', 'no'],
      ['publish', 'kept', 'skip'],
      ['publish', 'kept', 'two\nlines'],
      ['publish', 'kept', 'yes'],
      ['send', id, 'bye'],
      ['close', id],
    );
    expect(await client.closed).toBe('kept: yes\nyou: bye\n');
    await node.logged('a push could not be encoded');
  });

  test('get a broadcast that was shaped once in each network worker', async () => {
    const clients = await times(20, () => node.join('sub many'));
    await node.push(['publish', 'many', 'serial']);
    await Promise.all(clients.map((client) => client.received('\n')));
    expect(new Set(clients.map(({ text }) => text)).size).toBeLessThanOrEqual(2);
  });

  test('have onClose run once, with their state, however they end', async () => {
    const marks = new Marks();
    const [ends, resets, fails, hoards] = await times(4, () => node.join(`mark ${marks.file}`));
    ends.socket.end('count\n');
    resets.socket.resetAndDestroy();
    fails.write('count\ncount\nfail\n');
    hoards.write('count\ncount\ncount\nhoard\n');
    await expect.poll(() => marks.all.sort()).toEqual([0, 1, 2, 3].map((n) => `closed ${n}`));
  });

  test('are cut off if they do not read, and others are not', async () => {
    const [slow, fast] = await times(2, () => node.join('sub flood'));
    slow.socket.pause();
    const cutOff = () => node.metric('netscene_node_slow_readers_total');
    const text = 'x'.repeat(200_000);
    for (let sent = 1; sent < 200 && (await cutOff()) === 0; sent++) {
      fast.text = '';
      await node.push(['publish', 'flood', text]);
      await expect.poll(() => fast.text.length, { interval: 1 }).toBe(text.length + 8);
    }
    await fast.write('count\n').received('count 1');
    expect(await cutOff()).toBe(1);
  });

  test('over UDP get several datagrams, later ones, and messages', async () => {
    const client = udpClient('127.0.0.1', node.ports.chat);
    client.send('later');
    await expect.poll(() => client.replies).toEqual(['now\n', 'reply\n', 'later\n']);
    for (const line of ['sub udp', 'id']) client.send(line);
    await expect.poll(() => client.replies).toHaveLength(5);
    await node.push(['publish', 'udp', 'a'], ['send', client.replies[4].trim(), 'b']);
    await expect.poll(() => client.replies.slice(5)).toEqual(['udp: a\n', 'you: b\n']);
  });

  test('with BytesCodec get bytes as they are, and with no hooks cost no trip for them', async () => {
    const call = async () => {
      const client = new RawClient(node.ports.raw, 'a\0\xff');
      await client.received('A \xdf');
      client.socket.end();
      await client.closed;
    };
    await inTurn(10, call);
    const trips = await node.metric('netscene_node_requests_total', 'protocol raw');
    expect(trips).toBeLessThanOrEqual(10 + (settings.net_thread_cnt ?? 1));
    const client = udpClient('127.0.0.1', node.ports.raw);
    client.send('ab*');
    await expect.poll(() => client.replies).toEqual(['AB\n']);
  });

  test('have onClose run at a stop', async () => {
    const marks = new Marks();
    await times(50, () => node.join(`mark ${marks.file}`, 'sub stop'));
    node.signal('SIGTERM');
    expect([await node.exited, marks.all]).toEqual([0, Array(50).fill('closed 0')]);
  });
});

describe('a subscriber', () => {
  let node: Awaited<ReturnType<typeof startChat>>;
  beforeAll(async () => {
    node = await startChat({
      worker_thread_cnt: 1,
      idle_timeout: '1s',
      max_in_flight: 2,
      max_backlog: 4,
    });
  });

  test("keeps its topics and state through a reload and a thread's death", async () => {
    const client = await node.join('sub news', 'count');
    expect((await node.command('/api/reload')).status).toBe(200);
    await client.write('count\npub news reloaded\n').received('reloaded');
    await node.send('/exit');
    await client.write('count\npub news revived\n').received('revived');
    expect(client.text).toBe('count 2\nnews: reloaded\ncount 3\nnews: revived\n');
  });

  test('outlasts idle_timeout, unless it is over UDP', async () => {
    const [listener, sender] = [
      await node.join('sub quiet'),
      udpClient('127.0.0.1', node.ports.chat),
    ];
    sender.send('sub quiet\nid');
    await expect.poll(() => sender.replies.join('')).toMatch(/-.*\n$/);
    const id = sender.replies.splice(0).join('').split('\n')[1];
    await inTurn(2, async () => (await node.join()).closed);
    await node.push(['publish', 'quiet', 'a'], ['send', id, 'b']);
    await listener.received('quiet: a');
    await expect.poll(() => sender.replies).toEqual(['you: b\n']);
  });

  test('has its onClose run when more close at once than the backlog holds', async () => {
    const marks = new Marks();
    const clients = await inTurn(15, () => node.join(`mark ${marks.file}`, 'sub crowd'));
    for (const { socket } of clients) socket.destroy();
    await expect.poll(() => marks.all).toEqual(Array(15).fill('closed 0'));
  });
});

test('pushes reach the peers of another node through Redis', async (context) => {
  const { url } = await startRedis(context);
  const [here, there] = await times(2, () => startChat({ store: url, worker_thread_cnt: 1 }));
  const [near, far] = [await here.join(), await there.join('id', 'sub news')];
  // Nothing tells when a node's subscription has reached Redis.
  await expect.poll(() => near.write('pub news hi\n') && far.text).toContain('news: hi\n');
  await here.push(['send', far.replies[0], 'bye'], ['close', far.replies[0]]);
  expect(await far.closed).toContain('you: bye\n');
});
