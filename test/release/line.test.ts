// Credit grows on a long line, and the released end of a link has to cope with that.
import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { cleanUp } from '../support/cleanup.js';
import { freePort } from '../support/free-port.js';
import { FAR_ADDRESS, openLine } from '../support/line.js';
import { ROOT } from '../support/processes.js';
import { beatTo, startNode, startProxy } from '../support/servers.js';
import { clusterApp, needsRelease, RELEASE } from './support.js';

needsRelease();

test.for([
  ['a released proxy and a new node', RELEASE, ROOT],
  ['a new proxy and a released node', ROOT, RELEASE],
])('%s carry a large body both ways over a long line', async ([, proxyRoot, nodeRoot]) => {
  const [proxy, port] = [await startProxy({}, { root: proxyRoot }), await freePort()];
  const line = await openLine(port, { roundTripMs: 20, bytesPerSecond: 50e6 }, true);
  cleanUp(() => line.close());
  const place = { port, advertise: FAR_ADDRESS, reverse_proxy: beatTo(proxy) };
  await startNode({ app: 'app.mjs', worker_thread_cnt: 1, ...place }, clusterApp(nodeRoot));
  await expect.poll(async () => (await proxy.send('/whoami')).status).toBe(200);
  const body = randomBytes(6 * 2 ** 20);
  const echo = await proxy.send('/echo', { body: [body] });
  expect([echo.status, echo.bytes.equals(body)]).toEqual([200, true]);
});
