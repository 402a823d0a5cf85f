// Where node:http2 has limits and habits of its own.
import { once } from 'node:events';
import { constants } from 'node:http2';
import { describe, expect, test } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { authority } from '../support/certificates.js';
import { inTurn, times } from '../support/clients.js';
import { Frame, http2Client, rawHttp2 } from '../support/http2.js';
import { Marks } from '../support/marks.js';
import { addNode, beatTo, httpUpstream, startNode, startProxy } from '../support/servers.js';

async function start(context, role, settings = {}) {
  const ca = authority(context);
  const all = { tls: { folder: ca.issue().folder }, ...settings };
  if (role === 'node') return { ca, server: await startNode({ worker_thread_cnt: 1, ...all }) };
  const server = await startProxy(all);
  const reverse_proxy = { ...beatTo(server, '5s'), tls: true, ca: ca.file };
  if (!settings.webservers) await addNode(server, { ...settings, reverse_proxy });
  return { ca, server };
}

const CONNECTION_ERRORS = {
  'a short PING': [Frame.ping, 0, 0, Buffer.alloc(6)],
  'DATA on stream 0': [Frame.data, 0, 0, Buffer.alloc(1)],
  'a broken header block': [Frame.headers, 5, 3, Buffer.from([0x80])],
  'a frame that is too large': [Frame.settings, 0, 0, Buffer.alloc(18_000)],
};

describe.each(['node', 'proxy'])('a %s', (role) => {
  test('closes after a connection error and cancels its streams, also during a stop', async (context) => {
    const { server, ca } = await start(context, role, {
      shutdown_timeout: '5m',
      request_timeout: '5m',
    });
    const openWaiting = async () => {
      const [client, marks] = [rawHttp2(server.port, ca), new Marks()];
      client.get(1, '/until-aborted', marks.options.headers);
      await marks.reached('waiting');
      return { ...client, marks };
    };
    const expectClosedBy = async ({ socket, send, marks }, frame) => {
      send(...frame);
      await expect.poll(() => socket.destroyed).toBe(true);
      await marks.reached('AbortError');
    };
    const innocent = await openWaiting();
    await Promise.all(
      Object.values(CONNECTION_ERRORS).map(async (frame) =>
        expectClosedBy(await openWaiting(), frame),
      ),
    );
    expect(innocent.socket.destroyed).toBe(false);

    const { session, ask } = http2Client(server.url, ca);
    await ask('/ping');
    server.signal('SIGTERM');
    await once(session, 'goaway');
    await expectClosedBy(innocent, CONNECTION_ERRORS['a short PING']);
    expect(await server.exited).toBe(0);
  });

  test('serves on after many cancelled downloads, and takes heads up to max_head_size', async (context) => {
    const { server, ca } = await start(context, role, { max_head_size: '100kb' });
    const { session, open, ask } = http2Client(server.url, ca);
    await once(session, 'remoteSettings');
    await new Promise((resolve) => session.settings({ initialWindowSize: 1000 }, resolve));
    await inTurn(100, async () => {
      const stream = open('/bytes/250000');
      await once(stream, 'response');
      stream.close(constants.NGHTTP2_CANCEL);
    });
    const large = (count) =>
      Object.fromEntries(Array.from({ length: count }, (_, at) => [`x-${at}`, 'a'.repeat(9000)]));
    expect((await ask('/ping', large(10))).status).toBe(200);
    expect((await ask('/ping', large(12))).status).toBe(431);
  });
});

test('a reply with a head of over 64 KB does not close the connection', async (context) => {
  const upstream = await httpUpstream((_request, response) =>
    response.setHeader('Link', Array(10).fill('a'.repeat(7000))).end('sent'),
  );
  const { server, ca } = await start(context, 'proxy', { webservers: upstream });
  const { ask } = http2Client(server.url, ca);
  expect(await inTurn(2, async () => (await ask('/')).text)).toEqual(['sent', 'sent']);
});

test('a connection whose socket is full is not taken for one that has failed', async (context) => {
  const { server, ca } = await start(context, 'node');
  const [full, failing] = [rawHttp2(server.port, ca), rawHttp2(server.port, ca)];
  const marks = new Marks();
  full.socket.pause();
  full.send(Frame.settings, 0, 0, Buffer.from([0, 4, 64, 0, 0, 0]));
  full.send(Frame.windowUpdate, 0, 0, Buffer.from([64, 0, 0, 0]));
  full.get(1, '/megabytes/64', marks.options.headers);
  await marks.reached('megabyte');
  full.send(Frame.ping, 0, 0, Buffer.alloc(8));
  // By the time that this one is found out, the other has been looked at as often.
  failing.get(1, '/until-aborted', marks.options.headers);
  await marks.reached('waiting');
  failing.send(...CONNECTION_ERRORS['a short PING']);
  await marks.reached('AbortError');
  full.socket.resume();
  await expect.poll(() => full.socket.bytesRead).toBeGreaterThan(64 * 2 ** 20);
});

test('repeated lines stay apart wherever node:http2 allows it, so Chromium can log in', async (context) => {
  const upstream = await httpUpstream(({ url, headers }, response) => {
    const [, name, ...values] = url.split('/');
    if (name !== 'login') response.setHeader(name, values);
    else if (!headers.authorization)
      response.writeHead(401, { 'WWW-Authenticate': ['Bearer realm="api"', 'Basic realm="site"'] });
    response.end(headers.authorization);
  });
  const { server, ca } = await start(context, 'proxy', { webservers: upstream });
  const { ask } = http2Client(server.url, ca);
  const linesOf = async (name, ...values) => {
    const { raw, status } = await ask(`/${name}/${values.join('/')}`);
    expect(status, name).toBe(200);
    return raw.filter((_, at) => at % 2 === 1 && raw[at - 1] === name);
  };
  for (const name of ['www-authenticate', 'link', 'content-disposition', 'x-own'])
    expect(await linesOf(name, 'a', 'b', 'a')).toEqual(['a', 'b', 'a']);
  expect(await linesOf('location', 'a', 'a')).toEqual(['a']);
  expect(await linesOf('content-language', 'de', 'en')).toEqual(['de, en']);

  // A Node that allows one line only of some further field would throw.
  const names = Object.entries(constants)
    .filter(
      ([key, name]) =>
        key.startsWith('HTTP2_HEADER_') && !/^:|-length|^transfer-|^trailer/.test(name),
    )
    .map(([, name]) => name);
  await times(names.length, (at) => linesOf(names[at], 'a', 'b'));

  const browser = await launchChromium(context);
  const httpCredentials = { username: 'a', password: 'b' };
  const page = await browser.newPage({ ignoreHTTPSErrors: true, httpCredentials });
  expect(await (await page.goto(`${server.url}/login`)).text()).toBe('Basic YTpi');
});
