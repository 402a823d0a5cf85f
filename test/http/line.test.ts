// Over a line with delay and limited bandwidth. How fast it goes is for `scripts/bench line`.
import { execFile } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { authority } from '../support/certificates.js';
import { cleanUp, temporaryFolder } from '../support/cleanup.js';
import { inTurn, open, send, tally, times } from '../support/clients.js';
import { http2Client } from '../support/http2.js';
import { FAR_ADDRESS, openLine } from '../support/line.js';
import { Marks } from '../support/marks.js';
import { needs } from '../support/needs.js';
import { addNode, appSource, beatTo, startNode, startProxy, TEST_APP } from '../support/servers.js';
import { openSocket } from '../support/websockets.js';

const MEGABYTE = 2 ** 20;
const FAST = { roundTripMs: 50, bytesPerSecond: 25e6 };
/** What the buffers of one connection may hold, once the kernel has grown them for a fast reader. */
const KERNEL_MEGABYTES = ['rmem', 'wmem']
  .map((name) => readFileSync(`/proc/sys/net/ipv4/tcp_${name}`, 'utf8').split('\t')[2] / MEGABYTE)
  .reduce((sum, size) => sum + size);
const BODY = randomBytes(8 * MEGABYTE);
const digestOf = (bytes) => createHash('sha256').update(bytes).digest('hex');
const ECHO = appSource(`app.register(class extends netscene.NetSceneWebSocket {
  static route = '/echo';
  onMessage(socket, data) { socket.send(data); }
});`);
const NODE = { worker_thread_cnt: 1, max_body_size: '1gb', max_queue_delay: '1m' };

async function lineTo({ port }, shape, isFar = false) {
  const line = await openLine(port, shape, isFar);
  cleanUp(() => line.close());
  return line;
}

/** A proxy whose link to its node crosses the line. */
async function startFarCluster(shape) {
  const proxy = await startProxy({ max_body_size: '1gb' });
  const node = await startNode(
    {
      ...NODE,
      apps: [{ module: TEST_APP }, { module: 'echo.mjs', base: '/socket' }],
      advertise: FAR_ADDRESS,
    },
    { files: { 'echo.mjs': ECHO } },
  );
  const line = await lineTo(node, shape, true);
  node.reconfigure({ reverse_proxy: beatTo(proxy) });
  await node.command('/api/reload');
  await vi.waitUntil(async () => (await proxy.send('/ping')).text === 'pong', { timeout: 20_000 });
  return { proxy, node, line };
}

/** With a line between it and its clients. */
async function startSecure(context, role, shape, settings = {}) {
  const ca = authority(context);
  const all = { tls: { folder: ca.issue().folder }, max_body_size: '1gb', ...settings };
  const server = await (role === 'node' ? startNode({ ...NODE, ...all }) : startProxy(all));
  if (role === 'proxy')
    await addNode(server, {
      ...NODE,
      reverse_proxy: { ...beatTo(server, '5s'), tls: true, ca: ca.file },
    });
  return { server, ca, url: `https://127.0.0.1:${(await lineTo(server, shape)).port}` };
}

describe.each(['HTTP/1.1', 'the link'])('%s', (way) => {
  let url: string;
  beforeAll(async () => {
    const { proxy, node } = await startFarCluster(FAST);
    url = way === 'the link' ? proxy.url : `http://${FAR_ADDRESS}:${node.port}`;
  });

  test('carries uploads, downloads and both at once', async () => {
    expect((await send(`${url}/digest`, { body: BODY })).text).toBe(digestOf(BODY));
    expect((await send(`${url}/megabytes/8`)).bytes.length).toBe(8 * MEGABYTE);
    expect(digestOf((await send(`${url}/pipe`, { body: [BODY] })).bytes)).toBe(digestOf(BODY));
  });

  test('carries a stream piece by piece, and a WebSocket', async () => {
    const marks = new Marks();
    const events = (await open(`${url}/events`, marks.options))[Symbol.asyncIterator]();
    expect(String((await events.next()).value)).toBe('first\n');
    marks.openGate();
    expect(String((await events.next()).value)).toBe('second\n');

    const socket = await openSocket(`${url}/socket/echo`);
    const sent = BODY.subarray(0, 2 * MEGABYTE);
    for (let at = 0; at < sent.length; at += MEGABYTE / 2)
      socket.send(sent.subarray(at, at + MEGABYTE / 2));
    // As they arrive when a line has held them up.
    socket._socket.cork();
    for (let count = 0; count < 200; count++) socket.ping();
    socket._socket.uncork();
    expect(digestOf(Buffer.concat(await inTurn(4, socket.next)))).toBe(digestOf(sent));
    expect(await socket.ask('still open')).toBe('"still open"');
  });

  test('holds a scene back when its fast reader stops', async () => {
    const marks = new Marks();
    const response = await open(`${url}/megabytes/1024`, marks.options);
    let size = 0;
    response.on('data', ({ length }) => {
      size += length;
      if (size > 4 * MEGABYTE) response.pause();
    });
    await once(response, 'pause');
    await inTurn(40, () => send(`${url}/ping`));
    expect(marks.count('megabyte')).toBeLessThan(16 + 3 * KERNEL_MEGABYTES);
    response.destroy();
  });
});

test('a slow link that is full both ways stays up, and lets small requests through', async () => {
  const { proxy, line } = await startFarCluster({ roundTripMs: 50, bytesPerSecond: 1e6 });
  const links = line.connections;
  const body = BODY.subarray(0, 4 * MEGABYTE);
  const upload = proxy.send('/digest', { body });
  const download = await open(`${proxy.url}/megabytes/4`);
  let size = 0;
  download.on('data', ({ length }) => {
    size += length;
  });
  const sizesAtReplies = [];
  while (!download.readableEnded && !download.destroyed) {
    expect((await proxy.send('/ping')).text).toBe('pong');
    sizesAtReplies.push(size);
  }
  expect(sizesAtReplies[0]).toBeLessThan(3 * MEGABYTE);
  expect([size, (await upload).text]).toEqual([4 * MEGABYTE, digestOf(body)]);
  expect(line.connections).toBe(links);
});

describe.each(['node', 'proxy'])('HTTP/2 at a %s', (role) => {
  test('serves curl, and Chromium with many large replies at once', async (context) => {
    needs(context, 'curl', 'curl');
    const browser = await launchChromium(context);
    const { url, ca } = await startSecure(context, role, { ...FAST, bytesPerSecond: 15e6 });
    const file = `@${join(temporaryFolder({ body: BODY }), 'body')}`;
    const flags = ['-sS', '--http2', '--noproxy', '*', '--cacert', ca.file, '--data-binary', file];
    const curl = await promisify(execFile)('curl', [...flags, `${url}/digest`]);
    expect(curl.stdout).toBe(digestOf(BODY));

    const page = await browser.newPage({ ignoreHTTPSErrors: true });
    await page.goto(url);
    const sizes = await page.evaluate(async () => {
      const sizeOf = (...args) =>
        fetch(...args)
          .then(async (reply) => (await reply.arrayBuffer()).byteLength)
          .catch(String);
      const all = (count, work) => Promise.all(Array.from({ length: count }, work));
      return [
        ...(await all(200, (_, at) => sizeOf(`/bytes/250000?${at}`))),
        ...(await all(3, () => sizeOf('/digest', { method: 'POST', body: new Uint8Array(3e6) }))),
      ];
    });
    expect(tally(sizes)).toEqual({ 250000: 200, 64: 3 });
  });

  test('widens the window for an upload that flows, and not for those that wait', async (context) => {
    const { url, ca } = await startSecure(context, role, FAST);
    const { session, ask } = http2Client(url, ca);
    const windows = [];
    session.on('remoteSettings', ({ initialWindowSize }) => windows.push(initialWindowSize));
    const marks = new Marks();
    const body = BODY.subarray(0, MEGABYTE);
    const gated = () =>
      times(16, async () => (await ask('/digest?gated=1', marks.options.headers, body)).text);
    const early = gated();
    await expect.poll(() => marks.count('started')).toBe(16);
    await inTurn(3, () => ask('/ping'));
    expect(Math.max(...windows)).toBe(65_535);

    const other = http2Client(url, ca);
    const windowOf = () => other.session.remoteSettings.initialWindowSize;
    expect((await other.ask('/digest', {}, BODY)).text).toBe(digestOf(BODY));
    expect(windowOf()).toBeGreaterThan(MEGABYTE / 2);
    // These start with the wide window, and have it narrowed under them.
    const late = times(
      16,
      async () => (await other.ask('/digest?gated=1', marks.options.headers, body)).text,
    );
    await expect.poll(windowOf).toBe(65_535);
    marks.openGate();
    expect(tally([...(await early), ...(await late)])).toEqual({ [digestOf(body)]: 32 });
  });
});

test('a reply that waits its turn on a slow line has not stalled', async (context) => {
  const { url, ca } = await startSecure(
    context,
    'node',
    { roundTripMs: 50, bytesPerSecond: 1e6 },
    { idle_timeout: '2s' },
  );
  const { session, open, ask } = http2Client(url, ca);
  await ask('/ping');
  // With a narrow window, the first waits for longer than idle_timeout while the others pass it.
  await new Promise((resolve) => session.settings({ initialWindowSize: 16_000 }, resolve));
  const waiting = open('/bytes/200000');
  await inTurn(6, () => ask('/bytes/160000'));
  expect(Buffer.concat(await waiting.toArray()).length).toBe(200_000);
});

test('a stop does not cut short a reply that is still on a slow line', async (context) => {
  const { server, url, ca } = await startSecure(context, 'node', {
    roundTripMs: 50,
    bytesPerSecond: 1e6,
  });
  const { session, open } = http2Client(url, ca);
  // The kernel takes most of this at once, and needs seconds to send it.
  const last = open('/megabytes/4').on('data', () => session.destroyed || session.ping(() => {}));
  const pieces = [];
  last.on('data', (piece) => pieces.push(piece));
  await once(last, 'response');
  server.signal('SIGTERM');
  await once(last, 'close');
  expect([Buffer.concat(pieces).length, await server.exited]).toEqual([4 * MEGABYTE, 0]);
});
