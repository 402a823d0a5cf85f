import { join } from 'node:path';
import { Metrics } from 'netscene';
import { expect, test } from 'vitest';
import { appOf } from '../support/apps.js';
import { temporaryFolder } from '../support/cleanup.js';
import { head, RawClient } from '../support/clients.js';
import { addNode, appSource, startNode, startProxy } from '../support/servers.js';

// Where Node or a library does something other than one would assume.

test('a preload may print, and a heap flag or a short secret gets a warning', async () => {
  const preload = join(
    temporaryFolder({ 'preload.cjs': "console.log('preloaded');" }),
    'preload.cjs',
  );
  const node = await startNode(
    { worker_thread_cnt: 1, max_thread_heap: '64mb', cluster_secret: 'short' },
    { env: { NODE_OPTIONS: `--require ${preload} --max-old-space-size=512` } },
  );
  await node.send('/log/3?letter=a');
  await node.logged('<aaa>');
  expect(node.lines.filter((line) => line.includes('preloaded')).length).toBeGreaterThanOrEqual(3);
  expect(await node.metric('netscene_node_thread_restarts_total')).toBe(0);
  await node.logged('max_thread_heap has no effect');
  await node.logged('cluster_secret has under 16 characters');
});

test('a label that is not text is escaped like one that is', async () => {
  const app = await appOf((setup) => {
    const hits = setup.service(Metrics).counter('hits_total', { help: 'Hits.', labels: ['q'] });
    setup.get('/', (req) => hits.add(1, { q: req.query.q }));
  });
  await app.ask('/?q=a"&q=b%0A');
  expect(await app.metrics()).toContain('hits_total{q="a\\",b\\n"} 1');
});

test('replies that wait for their readers keep their bytes, and heartbeats take no place from clients', async () => {
  const proxy = await startProxy({ max_connections: 8 });
  const source = appSource("app.get('/{letter}', (req) => req.params.letter.repeat(200_000));");
  await addNode(proxy, { app: './app.mjs' }, { files: { 'app.mjs': source } });
  const letters = [...'stuvwxyz'];
  const clients = letters.map(
    (letter) =>
      new RawClient(
        proxy.port,
        head(`GET /${letter}`).repeat(39) + head(`GET /${letter}`, 'Connection: close'),
      ),
  );
  for (const { socket } of clients) socket.pause();
  // Until the sockets are full, and replies wait in the proxy.
  let served = -1;
  await expect
    .poll(async () => {
      const before = served;
      served = await proxy.metric('netscene_proxy_requests_total');
      return served >= 8 && served === before;
    })
    .toBe(true);
  for (const { socket } of clients) socket.resume();
  for (const [index, client] of clients.entries()) {
    const bodies = (await client.closed).split(/HTTP\/1.1 200 OK.*?\r\n\r\n/s).slice(1);
    expect(bodies.filter((body) => body === letters[index].repeat(200_000)).length).toBe(40);
  }
});

test('asking under the reserved prefix is no way past max_connections', async () => {
  const proxy = await startProxy({ max_connections: 1 });
  const stranger = new RawClient(proxy.port, head('GET /.netscene/x'));
  await stranger.received('404');
  await new RawClient(proxy.port, head('GET /')).received('max_connections');
  const latecomer = new RawClient(proxy.port, head('GET /.netscene/x') + head('GET /'));
  expect(await latecomer.closed).toMatch(/^HTTP\/1.1 404.*max_connections/s);
});

test('a business thread gives way to its network worker', async () => {
  const source = appSource(
    "app.get('/', () => [os.getPriority(process.pid), os.getPriority()]);",
    "import os from 'node:os';",
  );
  const node = await startNode(
    { app: './app.mjs', worker_thread_cnt: 1 },
    { files: { 'app.mjs': source } },
  );
  const [worker, thread] = await node.json('/');
  expect(thread).toBe(Math.min(worker + 2, 19));
});
