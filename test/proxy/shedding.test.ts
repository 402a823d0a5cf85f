import { expect, test } from 'vitest';
import { inTurn, times } from '../support/clients.js';
import { Marks } from '../support/marks.js';
import { addNode, appSource, rawUpstream, startProxy } from '../support/servers.js';
import { openSocket } from '../support/websockets.js';

const source = appSource(
  `const mark = (req) => appendFileSync(req.headers.marks, 'ran\\n');
  const act = (req, res) => {
    mark(req);
    if (req.query.exit) for (const pid of [process.ppid, process.pid]) process.kill(pid, 'SIGKILL');
    if (req.query.refuse) throw new netscene.HttpError(503, 'Shed');
  };
  app.get('/plain', act);
  app.get('/hold', (req) => (mark(req), new Promise(() => {})));
  app.register(class extends netscene.NetSceneWebSocket {
    static route = '/socket';
    onUpgrade = act;
  });`,
  `import { appendFileSync } from 'node:fs';`,
);

async function startPair(firstSettings = {}) {
  const proxy = await startProxy();
  const add = (settings) =>
    addNode(proxy, { app: 'app.mjs', ...settings }, { files: { 'app.mjs': source } });
  const [first] = await Promise.all([add(firstSettings), add({})]);
  return { proxy, first };
}

const shake = ({ url }, marks, query = '') =>
  openSocket(`${url}/socket${query}`, marks.options).then(
    () => 101,
    ({ message }) => Number(/\d{3}/.exec(message)),
  );

async function expectAllConnect(proxy) {
  const marks = new Marks();
  const statuses = await inTurn(14, async () => {
    // Only the success of another upstream lets a 5xx count toward ejection.
    // Two, so that the handshakes alternate between the nodes.
    await inTurn(2, () => proxy.send('/plain', new Marks().options));
    return shake(proxy, marks);
  });
  expect([statuses, marks.count('ran')]).toEqual([Array(14).fill(101), 14]);
  expect(await proxy.metric('netscene_proxy_retries_total')).toBeGreaterThan(5);
  expect(proxy.lines.join()).not.toContain('ejected');
}

test('a node that sheds loses handshakes to another, and 503 is only for what never ran', async () => {
  const { proxy, first } = await startPair({
    max_in_flight: 1,
    max_backlog: 1,
    max_queue_delay: '1m',
  });
  const held = new Marks();
  const hold = () => void first.send('/hold', held.options).catch(() => {});
  hold();
  await held.reached('ran');
  hold();
  await expect.poll(async () => (await first.status()).backlog).toBe(1);
  await expectAllConnect(proxy);

  // Lost on one node and shed by the other, in either order.
  const marks = new Marks();
  const { status } = await proxy.send('/plain?exit=1', marks.options);
  expect([status, marks.count('ran')]).toEqual([502, 1]);
});

test('a node at max_connections loses handshakes to another', async () => {
  const { proxy, first } = await startPair({ max_connections: 1 });
  await expect.poll(() => shake(first, new Marks())).toBe(101);
  await expectAllConnect(proxy);
});

test("a scene's own 503 is never sent again, nor is a handshake that may have run", async () => {
  const { proxy } = await startPair();
  const marks = new Marks();
  expect(await times(2, () => shake(proxy, marks, '?refuse=1'))).toEqual([503, 503]);
  const { status, headers } = await proxy.send('/plain?refuse=1', marks.options);
  expect([status, headers['retry-after']]).toEqual([503, undefined]);
  expect(await shake(proxy, marks, '?exit=1')).toBe(502);
  expect([marks.count('ran'), await proxy.metric('netscene_proxy_retries_total')]).toEqual([4, 0]);
});

test('only a node is believed when it says that it has shed', async () => {
  const webservers = await times(2, () =>
    rawUpstream((socket) => socket.end('HTTP/1.1 503 Shed\r\nContent-Length: 0\r\n\r\n')),
  );
  const proxy = await startProxy({ webservers });
  expect(await shake(proxy, new Marks())).toBe(503);
  expect(await proxy.metric('netscene_proxy_retries_total')).toBe(0);
});
