import { execFile } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect, constants } from 'node:http2';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { authority } from '../support/certificates.js';
import { cleanUp } from '../support/cleanup.js';
import { inTurn, times } from '../support/clients.js';
import { Marks } from '../support/marks.js';
import { needs } from '../support/needs.js';
import { addNode, beatTo, rawUpstream, startNode, startProxy } from '../support/servers.js';

async function start(context, role, settings = {}) {
  const ca = authority(context);
  const all = { tls: { folder: ca.issue().folder }, ...settings };
  const server = await (role === 'node' ? startNode : startProxy)(all);
  if (role === 'proxy')
    await addNode(server, { reverse_proxy: { ...beatTo(server, '5s'), tls: true, ca: ca.file } });
  const session = connect(server.url, { ca: ca.pem }).on('error', () => {});
  cleanUp(() => session.destroy());
  const open = (path, headers = {}, options = {}) =>
    session.request({ ':path': path, ...headers }, options).on('error', () => {});
  async function ask(path, headers = {}, body = undefined) {
    const stream = open(path, { ':method': body ? 'POST' : 'GET', ...headers }).end(body);
    const [head] = await once(stream, 'response');
    const bytes = Buffer.concat(await stream.toArray());
    return { ...head, status: head[':status'], bytes, text: String(bytes) };
  }
  return { server, session, ca, open, ask };
}

test.for(['node', 'proxy'])(
  'a %s carries requests over HTTP/2 as over HTTP/1.1',
  async (role, context) => {
    const { server, open, ask } = await start(context, role, {
      max_body_size: '4mb',
      max_head_size: '2kb',
    });
    const seen = JSON.parse(
      (await ask('/inspect?a=1', { cookie: ['a=1', 'b=2'], 'x-text': 'é' }, 'sent')).text,
    );
    expect(seen).toMatchObject({
      url: '/inspect?a=1',
      body: 'sent',
      ip: '127.0.0.1',
      headers: { host: server.id, cookie: 'a=1; b=2', 'x-text': 'é', 'x-forwarded-proto': 'https' },
    });
    expect((await ask('/cookies'))['set-cookie']).toEqual(['a=1', 'b=2', 'c=3']);
    expect(await ask('/ping', { ':method': 'HEAD' })).toMatchObject({
      'content-length': '4',
      text: '',
    });
    expect((await ask('/status/204')).status).toBe(204);
    expect(
      await times(300, async (index) => JSON.parse((await ask(`/params/${index}/x`)).text).first),
    ).toEqual(await times(300, String));

    const body = randomBytes(3_000_000);
    expect((await ask('/digest', {}, body)).text).toBe(
      createHash('sha256').update(body).digest('hex'),
    );
    expect((await ask('/pipe', { 'content-length': body.length }, body)).bytes.equals(body)).toBe(
      true,
    );
    expect((await ask('/ignore', {}, body)).text).toBe('unread');
    expect((await ask('/digest', {}, Buffer.alloc(5_000_000))).status).toBe(413);
    expect((await ask('/ping', { 'x-large': 'a'.repeat(3000) })).status).toBe(431);
    expect((await ask('/ping', { host: 'other', ':authority': server.id })).status).toBe(400);
    for (const path of ['/broken-stream', '/wrong-length?declared=2', '/wrong-length?declared=9']) {
      await expect(ask(path)).rejects.toThrow('NGHTTP2_INTERNAL_ERROR');
    }

    // A stream that is cancelled fires its signal, and one that is not read holds back only itself.
    const marks = new Marks();
    const [waiting, unread] = ['/until-aborted', '/megabytes/500'].map((path) =>
      open(path, marks.options.headers),
    );
    await Promise.all([marks.reached('waiting'), once(unread, 'response')]);
    await inTurn(50, () => ask('/ping'));
    expect(marks.count('megabyte')).toBeLessThan(10);
    waiting.close(constants.NGHTTP2_CANCEL);
    await marks.reached('AbortError');
  },
);

test('an upload that is reset never passes for a whole one, and trailers pass', async (context) => {
  const seen = { text: '', isClosed: false };
  const upstream = await rawUpstream((socket, text) => {
    if (text.startsWith('GET'))
      return socket.end(
        'HTTP/1.1 200 OK\r\nAge: 1\r\nAge: 2\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n0\r\nSum: 1\r\n\r\n',
      );
    seen.text = text;
    socket.on('data', (bytes) => Object.assign(seen, { text: seen.text + bytes }));
    socket.on('close', () => Object.assign(seen, { isClosed: true }));
  });
  const { open } = await start(context, 'lone proxy', { webservers: { port: upstream.port } });
  expect((await once(open('/').resume(), 'trailers'))[0].sum).toBe('1');
  const upload = open('/', { ':method': 'POST' });
  upload.write('half');
  await expect.poll(() => seen.text).toContain('half');
  upload.destroy(new Error('gave up'));
  await expect.poll(() => seen.isClosed).toBe(true);
  expect(seen.text).not.toContain('\r\n0\r\n\r\n');
});

test('a stop sends GOAWAY, and finishes the streams that have begun', async (context) => {
  const { server, session, ask } = await start(context, 'node');
  const marks = new Marks();
  const slow = ask('/wait', marks.options.headers);
  await marks.reached('waiting');
  server.signal('SIGTERM');
  await once(session, 'goaway');
  marks.openGate();
  expect([(await slow).status, await server.exited]).toEqual([200, 0]);
});

test('curl, nghttp and Chromium speak HTTP/2 with the proxy', async (context) => {
  needs(context, 'curl', 'curl');
  needs(context, 'nghttp', 'nghttp2-client');
  const browser = await launchChromium(context);
  const { server, ca } = await start(context, 'proxy');
  const run = async (command, ...args) => (await promisify(execFile)(command, args)).stdout;
  const curl = (...args) =>
    run('curl', '-s', '--noproxy', '*', '--cacert', ca.file, '-w', ' %{http_version}', ...args);
  expect(await curl('-d', 'sent', `${server.url}/pipe`)).toBe('sent 2');
  expect(await curl('--http1.1', `${server.url}/ping`)).toBe('pong 1.1');
  expect(await run('nghttp', '-m', '3', `${server.url}/ping`)).toBe('pongpongpong');
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  await page.goto(server.url);
  const facts = await page.evaluate(async () => [
    performance.getEntriesByType('navigation')[0].nextHopProtocol,
    await (await fetch('/pipe', { method: 'POST', body: 'from a page' })).text(),
  ]);
  expect(facts).toEqual(['h2', 'from a page']);
});
