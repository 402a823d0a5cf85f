import { expect, test } from 'vitest';
import { ROOT } from '../support/processes.js';
import { addNode, startProxy } from '../support/servers.js';
import { openSocket } from '../support/websockets.js';
import { clusterApp, needsRelease, RELEASE } from './support.js';

needsRelease();

test.for([
  ['a released proxy and a new node', RELEASE, ROOT],
  ['a new proxy and a released node', ROOT, RELEASE],
])('with %s, a refused handshake gets its 503', async ([, proxyRoot, nodeRoot]) => {
  const proxy = await startProxy({}, { root: proxyRoot });
  const node = await addNode(proxy, { app: 'app.mjs', max_connections: 3 }, clusterApp(nodeRoot));
  const shake = () =>
    openSocket(`${proxy.url}/rooms/lobby`).then((socket) => socket.next(), String);
  await expect.poll(shake).toBe('welcome');
  await expect.poll(shake).toContain('503');
  expect(await proxy.stateOf(node)).toBe('up');
});
