import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { compress, forward } from 'netscene';
import { beforeAll, describe, expect, test } from 'vitest';
import { appOf } from '../support/apps.js';
import { temporaryFolder } from '../support/cleanup.js';
import { head, RawClient } from '../support/clients.js';
import { appSource, httpUpstream, rawUpstream, startNode, startProxy } from '../support/servers.js';

// Rules of RFC 9110, 9112 and 6455 that belong to no one feature.

describe('a proxy', () => {
  let proxy: Awaited<ReturnType<typeof startProxy>>;
  const ask = (text) => new RawClient(proxy.port, text).closed;
  const CANNED = {
    '/426': 'HTTP/1.1 426 Upgrade Required\r\nUpgrade: tls/1.2\r\nContent-Length: 0\r\n\r\n',
    '/trailers':
      'HTTP/1.1 200 OK\r\nConnection: hop\r\nTransfer-Encoding: chunked\r\n\r\n0\r\nHop: 1\r\nKept: 2\r\n\r\n',
  };

  beforeAll(async () => {
    const echo = (text) => `HTTP/1.1 200 OK\r\nContent-Length: ${text.length}\r\n\r\n${text}`;
    const upstream = await rawUpstream((socket, text) =>
      socket.write(CANNED[text.split(' ')[1]] ?? echo(text)),
    );
    proxy = await startProxy({ webservers: [upstream], max_body_size: 10 });
  });

  test('adds itself to Via, with the version that it was asked in (9110 §7.6.3)', async () => {
    const { text } = await proxy.send('/', { headers: { Via: '1.0 fred' } });
    expect(text).toMatch(/Via: 1.0 fred\r\n.*Via: 1.1 netscene\r\n/s);
    expect(await ask('GET / HTTP/1.0\r\n\r\n')).toContain('Via: 1.0 netscene\r\n');
  });

  test('ends a forwarding loop (9110 §7.6)', async () => {
    const looping = await startProxy();
    looping.reconfigure({ webservers: [{ ip: '127.0.0.1', port: looping.port }] });
    await looping.command('/api/reload');
    expect((await looping.send('/')).status).toBe(508);
  });

  test('counts Max-Forwards down on OPTIONS and TRACE, and answers at 0 (9110 §7.6.2)', async () => {
    const send = (method, hops) => proxy.send('/', { method, headers: { 'Max-Forwards': hops } });
    expect((await send('OPTIONS', 3)).text).toContain('Max-Forwards: 2\r\n');
    expect((await send('OPTIONS', 0)).status).toBe(204);
    expect((await send('TRACE', 0)).status).toBe(501);
    expect((await send('GET', 0)).text).toContain('Max-Forwards: 0\r\n');
  });

  test('passes on the protocol that a 426 names (9110 §15.5.22)', async () => {
    expect((await proxy.send('/426')).headers.upgrade).toBe('tls/1.2');
  });

  test('drops the trailers that Connection names (9110 §7.6.1)', async () => {
    expect((await proxy.send('/trailers')).trailers).toEqual({ kept: '2' });
  });

  test("drops a stranger's X-Forwarded-Prefix", async () => {
    const { text } = await proxy.send('/', { headers: { 'X-Forwarded-Prefix': '/forged' } });
    expect(text).not.toContain('forged');
  });

  test.each([
    ['an https target without TLS (9110 §7.4)', 'GET https://test/', 421],
    ['a target with an empty host (9110 §4.2.1)', 'GET http://:80/x', 400],
  ])('refuses %s', async (_what, line, status) => {
    expect(await ask(head(line))).toContain(`HTTP/1.1 ${status}`);
  });

  test.each(['Content-Length: 11', 'no colon'])(
    'refuses a HEAD with "%s" without a body (9110 §9.3.2)',
    async (field) => {
      expect(await ask(head('HEAD /', field))).toMatch(/^HTTP\/1.1 4.*\r\n\r\n$/s);
    },
  );
});

describe('an app', () => {
  async function withFiles() {
    const folder = temporaryFolder({ 'a.txt': 'text', 'a.txt.gz': 'zipped' });
    const app = await appOf((setup) => {
      setup.static('/', folder);
      setup.get('/reset/file', (_req, res) => res.status(205).file(join(folder, 'a.txt')));
      setup.get('/reset/stream', async function* (_req, res) {
        res.status(205);
        yield 'text';
      });
    });
    return { ...app, folder };
  }

  test('answers 405 for a file that is there, and 404 for one that is not (9110 §15.5.6)', async () => {
    const { ask } = await withFiles();
    expect(await ask('/a.txt', { method: 'DELETE' })).toMatchObject({
      status: 405,
      headers: { allow: 'GET, HEAD, OPTIONS' },
    });
    expect((await ask('/b.txt', { method: 'DELETE' })).status).toBe(404);
  });

  test('never dates a file in the future (9110 §8.8.2.1)', async () => {
    const { ask, folder } = await withFiles();
    utimesSync(join(folder, 'a.txt'), new Date(), new Date(Date.now() + 86_400_000));
    expect(Date.parse((await ask('/a.txt')).headers['last-modified'])).toBeLessThanOrEqual(
      Date.now(),
    );
  });

  test.each([
    ['If-Modified-Since', '9999', 200],
    ['If-Unmodified-Since', '1', 200],
    ['If-Unmodified-Since', 'Sunday, 06-Nov-94 08:49:37 GMT', 412],
    ['If-Unmodified-Since', 'Sun Nov  6 08:49:37 1994', 412],
  ])('takes only HTTP-dates as such: %s: %s (9110 §13.1.3)', async (name, value, status) => {
    const { ask } = await withFiles();
    expect((await ask('/a.txt', { headers: { [name]: value } })).status).toBe(status);
  });

  test('leaves type and coding out of a 304 (9110 §15.4.5)', async () => {
    const { ask } = await withFiles();
    const { status, headers } = await ask('/a.txt', {
      headers: { 'If-None-Match': '*', 'Accept-Encoding': 'gzip' },
    });
    expect([status, headers['content-type'], headers['content-encoding']]).toEqual([
      304,
      undefined,
      undefined,
    ]);
  });

  test('gives a 304 the Vary and ETag of its compressed 200 (9110 §15.4.5)', async () => {
    const { ask } = await appOf((app) =>
      app.get('/', [compress()], (_req, res) => res.status(304).header('ETag', '"1"')),
    );
    const { headers } = await ask('/', { headers: { 'If-None-Match': 'W/"1"' } });
    expect(headers).toMatchObject({ etag: 'W/"1"', vary: 'Accept-Encoding' });
  });

  test.each(['file', 'stream'])('sends no %s with a 205 (9110 §15.3.6)', async (kind) => {
    const { ask } = await withFiles();
    expect(await ask(`/reset/${kind}`)).toMatchObject({
      status: 205,
      headers: { 'content-length': '0' },
    });
  });

  const forwarding = ({ port }) =>
    appOf((app) => app.get('/', (req, res) => forward(req, res, `http://127.0.0.1:${port}`)));

  test('that forwards adds Via, and ends a loop (9110 §7.6.3)', async () => {
    const { ask } = await forwarding(await httpUpstream((req, res) => res.end(req.headers.via)));
    expect((await ask('/', { headers: { Via: '1.1 a' } })).text).toBe('1.1 a, 1.1 netscene');
    expect((await ask('/', { headers: { Via: Array(16).fill('1.1 a').join() } })).status).toBe(508);
  });

  test('that forwards refuses a transfer coding that it cannot pass on (9112 §6.1)', async () => {
    const reply = 'HTTP/1.1 200 OK\r\nTransfer-Encoding: gzip, chunked\r\n\r\n1\r\nx\r\n0\r\n\r\n';
    const { ask } = await forwarding(await rawUpstream((socket) => socket.write(reply)));
    expect((await ask('/')).status).toBe(502);
  });
});

describe('a node', () => {
  let node: Awaited<ReturnType<typeof startNode>>;
  beforeAll(async () => {
    const source = appSource(`app.get('/', (req) => req.headers);
      app.register(class Room extends netscene.NetSceneWebSocket { static route = '/'; });`);
    node = await startNode(
      { app: './app.mjs', worker_thread_cnt: 1 },
      { files: { 'app.mjs': source } },
    );
  });

  test('names its WebSocket version, also where a GET route could answer (6455 §4.4)', async () => {
    const headers = {
      Connection: 'Upgrade',
      Upgrade: 'websocket',
      'Sec-WebSocket-Key': `${'a'.repeat(22)}==`,
      'Sec-WebSocket-Version': '8',
    };
    expect(await node.send('/', { headers })).toMatchObject({
      status: 426,
      headers: { 'sec-websocket-version': '13' },
    });
  });

  test("believes neither a stranger's scheme, nor an id that is unsafe to log", async () => {
    const seen = await node.json('/', {
      headers: { 'X-Forwarded-Proto': 'https', 'X-Request-Id': 'a "b"' },
    });
    expect(seen['x-forwarded-proto']).toBeUndefined();
    expect(seen['x-request-id']).toMatch(/^\w+-\d+$/);
  });
});
