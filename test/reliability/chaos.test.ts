import fc from 'fast-check';
import { expect, test } from 'vitest';
import { send, times } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { IS_LONG, SEED } from '../support/seed.js';
import { addNode, startProxy } from '../support/servers.js';
import { Traffic } from '../support/traffic.js';

const ROUNDS = IS_LONG ? 20 : 2;
const SETTINGS = { net_thread_cnt: 2, worker_thread_cnt: 2, request_timeout: '2s' };

/** Each does one kind of harm to `node`, and returns the node that then stands in its place. */
const FAULTS = {
  async killThread(node) {
    await send(`${node.url}/exit`);
  },
  async freezeThread(node, _proxy, traffic) {
    const from = traffic.outcomes.length;
    await send(`${node.url}/loop`);
    await expect.poll(() => node.logs.at(-1).msg).toContain('is stuck');
    // A scene that was waiting on that thread is lost with it. Only every fifth one waits.
    for (const outcome of traffic.outcomes.slice(from))
      outcome.mayTimeOut = outcome.number % 5 === 0;
  },
  async killWorker(node) {
    const [victim] = await node.workerPids();
    process.kill(victim, 'SIGKILL');
    await expect.poll(() => node.workerPids()).not.toContain(victim);
  },
  async freezeWorker(node, _proxy, traffic) {
    const [victim] = await node.workerPids();
    process.kill(victim, 'SIGSTOP');
    await traffic.flows(50);
    if (node.family().some(({ pid }) => pid === victim)) process.kill(victim, 'SIGCONT');
  },
  async killNode(node, proxy) {
    await node.kill();
    return addNode(proxy, { ...SETTINGS, port: node.port });
  },
  async freezeNode(node, proxy) {
    node.signalAll('SIGSTOP');
    await expect.poll(() => proxy.stateOf(node)).toBe('down');
    node.signalAll('SIGCONT');
  },
  async restartNode(node, proxy) {
    node.signal('SIGTERM');
    expect(await node.exited).toBe(0);
    return addNode(proxy, { ...SETTINGS, port: node.port });
  },
  async reloadNode(node) {
    expect((await node.command('/api/reload')).status).toBe(200);
  },
  async reloadProxy(_node, proxy) {
    expect((await proxy.command('/api/reload')).status).toBe(200);
  },
};

test(`every request gets one answer, its own, and no POST runs twice (seed ${SEED})`, {
  timeout: ROUNDS * 60_000,
}, async () => {
  const proxy = await startProxy({ net_thread_cnt: 2 });
  const nodes = await times(3, async () => addNode(proxy, { ...SETTINGS, port: await freePort() }));
  const traffic = new Traffic(proxy.url, { clients: 12 });
  const names = Object.keys(FAULTS);
  const order = fc
    .sample(fc.shuffledSubarray(names, { minLength: names.length }), {
      seed: SEED,
      numRuns: ROUNDS,
    })
    .flat();
  const victims = fc.sample(fc.nat(2), { seed: SEED, numRuns: order.length });

  for (const [step, name] of order.entries()) {
    await traffic.flows(50);
    const node = nodes[victims[step]];
    nodes[victims[step]] = (await FAULTS[name](node, proxy, traffic)) ?? node;
    // The promise is for one fault at a time: a request is run at most twice.
    const threads = async () =>
      (await nodes[victims[step]].status()).workers.map((worker) => worker.threads);
    await expect.poll(threads).toEqual([1, 1]);
  }

  const failures = await traffic.finish();
  // A POST that may have run is answered with an error, and a shed request with 503.
  const isExcused = ({ method, status, mayTimeOut }) =>
    status === 503 ||
    (status === 504 && mayTimeOut) ||
    (method === 'POST' && [500, 502, 504].includes(status));
  expect(failures.filter((failure) => !isExcused(failure))).toEqual([]);
  expect(failures.length).toBeLessThan(traffic.sent / 20);
});
