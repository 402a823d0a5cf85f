import { expect, test } from 'vitest';
import { head, inTurn, keepAliveAgent, RawClient, tally, times } from '../support/clients.js';
import { envelope, unwrap } from '../support/envelopes.js';
import { Marks } from '../support/marks.js';
import { startCluster, startNode } from '../support/servers.js';

const backlogOf = async (node) => (await node.status()).backlog;
const statuses = (replies) => tally(replies.map(({ status }) => status));

/** Blocks a one-thread node, and fills its backlog. Returns the function that ends that. */
async function saturate(node, backlog) {
  const marks = new Marks();
  const blocker = node.send('/block', marks.options);
  await marks.reached('blocked');
  const queued = times(backlog, () => node.send('/ping'));
  await expect.poll(() => backlogOf(node)).toBe(backlog);
  return async () => {
    marks.openGate();
    return statuses([await blocker, ...(await queued)]);
  };
}

test('past max_backlog a request gets 503, or errcode 0x400, while probes answer', async () => {
  const { proxy, nodes } = await startCluster(1, { max_backlog: 3, max_queue_delay: '1m' });
  const [node] = nodes;
  const release = await saturate(node, 3);
  for (const server of [node, proxy]) {
    expect(await server.send('/ping')).toMatchObject({
      status: 503,
      headers: { 'retry-after': '1' },
    });
    for (const body of [envelope(1), [envelope(1)]]) {
      const reply = await server.send('/', { body });
      expect([reply.status, unwrap(reply).errcode]).toEqual([503, 0x400]);
    }
    expect((await server.admin('/readyz')).status).toBe(200);
  }
  expect(await node.metric('netscene_node_shed_total', 'backlog')).toBe(6);
  await expect
    .poll(async () => (await proxy.nodes())[0])
    .toMatchObject({ state: 'up', backlog: 3 });
  expect(await release()).toEqual({ 200: 4 });
});

test('a burst is queued and served', async () => {
  const node = await startNode({ worker_thread_cnt: 1 });
  const agent = keepAliveAgent();
  const marks = new Marks();
  const connected = times(150, () => node.send('/wait', { agent, ...marks.options }));
  await marks.reached('waiting', 150);
  marks.openGate();
  await connected;
  expect(statuses(await times(150, () => node.send('/burn/10', { agent })))).toEqual({ 200: 150 });
});

test.each([
  [1, 'reused'],
  [0, 'reused'],
  [0, 'new'],
])(
  'a standing queue is cut, with worker_thread_cnt %i and %s connections',
  async (threads, kind) => {
    const node = await startNode({ worker_thread_cnt: threads });
    const agent = kind === 'reused' && keepAliveAgent();
    const replies = await times(60, () => inTurn(10, () => node.send('/burn/10', { agent })));
    const { 200: served, 503: shed, ...others } = statuses(replies.flat());
    expect([served > 50, shed > 50, others]).toEqual([true, true, {}]);
    expect(await node.metric('netscene_node_shed_total', 'delay')).toBe(shed);
    expect(statuses(await inTurn(5, () => node.send('/burn/10')))).toEqual({ 200: 5 });
  },
);

test('a request whose client has gone is never started', async () => {
  const { proxy, nodes } = await startCluster(1, { max_queue_delay: '1m' });
  const release = await saturate(nodes[0], 0);
  const marks = new Marks();
  const clients = [proxy, nodes[0]].map(
    ({ port }) => new RawClient(port, head('GET /mark', `marks: ${marks.file}`)),
  );
  await expect.poll(() => backlogOf(nodes[0])).toBe(2);
  for (const { socket } of clients) socket.destroy();
  await expect.poll(() => backlogOf(nodes[0])).toBe(0);
  await release();
  await proxy.send('/mark', marks.options);
  expect(marks.all).toEqual(['ran']);
});

test('async scenes are bounded by max_in_flight, even when their clients leave', async () => {
  const node = await startNode({ worker_thread_cnt: 1, max_in_flight: 3, max_queue_delay: '1m' });
  const marks = new Marks();
  const leavers = [1, 2, 3].map(
    () => new RawClient(node.port, head('GET /wait', `marks: ${marks.file}`)),
  );
  await marks.reached('waiting', 3);
  for (const { socket } of leavers) socket.destroy();
  await expect.poll(() => node.metric('netscene_node_requests_total', '499')).toBe(3);
  const replies = times(5, () => node.send('/wait', marks.options));
  await expect.poll(() => backlogOf(node)).toBe(5);
  expect(marks.count('waiting')).toBe(3);
  marks.openGate();
  expect(statuses(await replies)).toEqual({ 200: 5 });
});

test('a shed POST is tried on another node, within a budget', async () => {
  const { proxy, nodes } = await startCluster(2, { max_backlog: 1, max_queue_delay: '1m' });
  const release = await saturate(nodes[0], 1);
  const marks = new Marks();
  const post = (index) =>
    proxy.send('/mark', { ...marks.options, body: index % 4 < 2 ? 'whole' : ['in', 'pieces'] });
  expect(statuses(await inTurn(20, post))).toEqual({ 200: 20 });
  const { 200: served, 503: refused } = statuses(await inTurn(280, post));
  expect(refused).toBeGreaterThan(50);
  expect(marks.count('ran')).toBe(20 + served);
  expect(await proxy.metric('netscene_proxy_retries_total')).toBeLessThanOrEqual(20 + 0.2 * 300);
  await release();
});
