// A cluster in the middle of an upgrade, whichever side goes first.
import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { authority } from '../support/certificates.js';
import { ROOT } from '../support/processes.js';
import { addNode, startProxy } from '../support/servers.js';
import { openSocket } from '../support/websockets.js';
import { clusterApp, needsRelease, RELEASE } from './support.js';

needsRelease();

const PROXY_WORKERS = 2;

async function expectFullService(proxy, node, workers) {
  const links = async () => (await node.status()).workers.map((worker) => worker.links);
  await expect.poll(links).toEqual(Array(workers).fill(PROXY_WORKERS));

  // The node counts a link a moment before the proxy uses it.
  const served = new Set();
  for (let count = 0; count < 500 && served.size < workers; count++) {
    const { status, json } = await proxy.send('/whoami');
    expect(status).toBe(200);
    served.add(json.worker);
  }
  expect(served).toEqual(new Set(await node.workerPids()));

  // Several times an exchange's credit, so that each side must grant more.
  const pieces = Array.from({ length: 16 }, () => randomBytes(64 * 1024));
  const echo = await proxy.send('/echo', { body: pieces });
  expect([echo.status, echo.bytes.equals(Buffer.concat(pieces))]).toEqual([200, true]);

  const socket = await openSocket(`${proxy.url}/rooms/lobby`);
  expect(await socket.next()).toBe('welcome');
  expect(await socket.ask('hello')).toBe('"hello"');
  socket.close(1000);
  expect(await socket.closed).toBe(1000);
}

test.for([
  ['a released proxy serves a new node', RELEASE, ROOT, 4, false],
  ['a released proxy serves a new node over TLS', RELEASE, ROOT, 3, true],
  ['a new proxy serves a released node', ROOT, RELEASE, 4, false],
  ['a new proxy serves a released node over TLS', ROOT, RELEASE, 3, true],
])(
  '%s, by a link to each worker, also after one is killed',
  async ([, proxyRoot, nodeRoot, workers, hasTls], context) => {
    const ca = hasTls ? authority(context) : undefined;
    const proxy = await startProxy(
      { net_thread_cnt: PROXY_WORKERS, upstream_tls: ca && { ca: ca.file } },
      { root: proxyRoot },
    );
    const node = await addNode(
      proxy,
      { app: 'app.mjs', net_thread_cnt: workers, tls: ca && { folder: ca.issue().folder } },
      clusterApp(nodeRoot),
    );
    expect(await proxy.nodes()).toMatchObject([{ transport: 'link', tls: hasTls }]);
    await expectFullService(proxy, node, workers);

    const [, victim] = await node.workerPids();
    process.kill(victim, 'SIGKILL');
    await expect.poll(() => node.workerPids()).not.toContain(victim);
    await expectFullService(proxy, node, workers);

    node.signal('SIGTERM');
    await expect.poll(() => proxy.nodes()).toMatchObject([{ reason: 'said_goodbye' }]);
    expect(await node.exited).toBe(0);
  },
);
