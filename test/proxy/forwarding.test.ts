import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { head, inTurn, keepAliveAgent, open, RawClient, tally } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import {
  addNode,
  httpUpstream,
  listening,
  rawUpstream,
  startNode,
  startProxy,
} from '../support/servers.js';

const OK = 'HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok';
const proxyTo = async (upstream, settings = {}) =>
  startProxy({ webservers: [await upstream], ...settings });
const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');

test('a message arrives as it was sent, less hop-by-hop fields, plus the forwarding ones', async () => {
  let seen = '';
  const proxy = await proxyTo(
    rawUpstream((socket, text) => {
      seen = text;
      socket.write(
        'HTTP/1.1 299 Odd\r\nx-ONE: 1\r\nConnection: x-hop\r\nX-Hop: 1\r\nKeep-Alive: timeout=9\r\nDate: then\r\nContent-Length: 0\r\n\r\n',
      );
    }),
  );
  const hopFields = [
    'Connection: close, X-Hop',
    'X-Hop: 1',
    'TE: trailers',
    'Upgrade: h2c',
    'Proxy-Authorization: x',
  ];
  const sent = head('DELETE /a/../b%2f?q=%zz', 'x-Mixed: caf\xe9', 'X-Mixed: 2', ...hopFields);
  const reply = await new RawClient(proxy.port, sent).closed;
  expect(seen.replace(/(Id: )[\w-]+/, '$1id')).toBe(
    head(
      'DELETE /a/../b%2f?q=%zz',
      'x-Mixed: caf\xe9',
      'X-Mixed: 2',
      'X-Forwarded-For: 127.0.0.1',
      'X-Forwarded-Proto: http',
      'X-Forwarded-Host: test',
      'X-Request-Id: id',
      'Via: 1.1 netscene',
    ),
  );
  expect(reply).toBe(
    'HTTP/1.1 299 Odd\r\nx-ONE: 1\r\nDate: then\r\nContent-Length: 0\r\nConnection: close\r\n\r\n',
  );
});

describe('the address of the client', () => {
  const headers = { 'x-forwarded-for': '198.51.100.1, 203.0.113.7', 'x-forwarded-proto': 'https' };

  test('is believed from trusted peers only, and only as far as they vouch', async () => {
    const proxy = await startProxy({ trusted_proxies: ['127.0.0.2'] });
    await addNode(proxy);
    expect(await proxy.json('/inspect', { headers, localAddress: '127.0.0.3' })).toMatchObject({
      ip: '127.0.0.3',
      headers: { 'x-forwarded-for': '127.0.0.3', 'x-forwarded-proto': 'http' },
    });
    expect(await proxy.json('/inspect', { headers, localAddress: '127.0.0.2' })).toMatchObject({
      ip: '203.0.113.7',
      headers: {
        'x-forwarded-for': '198.51.100.1, 203.0.113.7, 127.0.0.2',
        'x-forwarded-proto': 'https',
      },
    });
  });

  test('reaches a node that does not beat, if that trusts its proxy', async () => {
    const { port } = await startNode({ trusted_proxies: ['127.0.0.1'] });
    const proxy = await proxyTo({ port });
    expect((await proxy.json('/inspect', { headers, localAddress: '127.0.0.3' })).ip).toBe(
      '127.0.0.3',
    );
  });
});

test('request ids are distinct, and a well-formed one is kept', async () => {
  const proxy = await proxyTo(
    httpUpstream((request, response) => response.end(request.headers['x-request-id'])),
  );
  const idFor = async (id) =>
    (await proxy.send('/', { headers: id ? { 'x-request-id': id } : {} })).text;
  expect(await idFor()).not.toBe(await idFor());
  expect(await idFor('mine-1')).toBe('mine-1');
  expect(await idFor('not "one"')).toMatch(/^[\w-]+$/);
});

test('1xx responses, trailers and close-delimited replies pass through', async () => {
  const proxy = await proxyTo(
    rawUpstream((socket, text) => {
      if (text.includes('/old')) return socket.end('HTTP/1.0 200 OK\r\n\r\nuntil the end');
      socket.write(
        'HTTP/1.1 103 Early Hints\r\nLink: </a>\r\n\r\nHTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nok\r\n0\r\nSum: 1\r\n\r\n',
      );
    }),
  );
  expect((await proxy.send('/old')).text).toBe('until the end');
  expect(await proxy.send('/')).toMatchObject({ text: 'ok', trailers: { sum: '1' } });
  await new RawClient(proxy.port, head('GET /')).received(
    '103 Early Hints\r\nLink: </a>\r\n\r\nHTTP/1.1 200',
  );
});

test("a request's trailers reach the upstream", async () => {
  const proxy = await proxyTo(
    httpUpstream((request, response) =>
      request.resume().on('end', () => response.end(`sum=${request.trailers.sum}`)),
    ),
  );
  await new RawClient(
    proxy.port,
    `${head('POST /', 'Transfer-Encoding: chunked')}1\r\na\r\n0\r\nSum: 1\r\n\r\n`,
  ).received('sum=1');
});

describe('502, 503 and 504', () => {
  test('503 with no upstream', async () => {
    expect(await (await startProxy()).send('/')).toMatchObject({
      status: 503,
      headers: { 'retry-after': '1' },
    });
  });

  test('502 when none can be reached', async () => {
    expect((await (await proxyTo({ port: await freePort() })).send('/')).status).toBe(502);
  });

  test.each([
    'not HTTP\r\n\r\n',
    'HTTP/1.1 200 OK\r\nContent-Length: 2\r\nContent-Length: 3\r\n\r\nok',
    'HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\n\r\n',
  ])('502 for the response %j', async (text) => {
    const proxy = await proxyTo(rawUpstream((socket) => socket.write(text)));
    expect((await proxy.send('/')).status).toBe(502);
  });

  test('504 for silence, but not for a stream that is merely long', async () => {
    const { port } = await startNode();
    const proxy = await proxyTo({ port }, { request_timeout: '700ms' });
    expect((await proxy.send('/until-aborted')).status).toBe(504);
    expect((await proxy.send('/drip/15')).text).toHaveLength(15);
  });
});

test('a failed connect tries the next upstream, with the whole body', async () => {
  const alive = await httpUpstream((request, response) => request.pipe(response));
  const proxy = await startProxy({ webservers: [{ port: await freePort() }, alive] });
  const body = randomBytes(2_000_000);
  const replies = await inTurn(4, () => proxy.send('/', { body }));
  expect(replies.map(({ bytes }) => digest(bytes))).toEqual(Array(4).fill(digest(body)));
});

describe('a pooled connection', () => {
  test('that closes just as it is reused costs no idempotent request', async () => {
    const flaky = () =>
      rawUpstream((socket, _text, count) => (count > 1 ? socket.destroy() : socket.write(OK)));
    const proxy = await startProxy({ webservers: [await flaky(), await flaky()] });
    expect(tally(await inTurn(20, async () => (await proxy.send('/')).status))).toEqual({
      200: 20,
    });
  });

  test("is reused, and closed before the upstream's Keep-Alive hint runs out", async () => {
    const sockets = new Set();
    const proxy = await proxyTo(
      rawUpstream((socket) => {
        sockets.add(socket);
        socket.write(OK.replace('\r\n', '\r\nKeep-Alive: timeout=3\r\n'));
      }),
    );
    await inTurn(3, () => proxy.send('/'));
    const idleSince = Date.now();
    expect(sockets.size).toBe(1);
    await once([...sockets][0], 'close');
    expect(Date.now() - idleSince).toBeLessThan(3000);
  });

  test('is dropped when the upstream sends more than it declared', async () => {
    const proxy = await proxyTo(rawUpstream((socket) => socket.write(OK + OK.replace('ok', 'no'))));
    expect(await inTurn(3, async () => (await proxy.send('/')).text)).toEqual(['ok', 'ok', 'ok']);
  });
});

describe('when the connection breaks after the request was sent', () => {
  async function breaksOnce() {
    const bodies = [];
    const proxy = await proxyTo(
      httpUpstream(async (request, response) => {
        if (bodies.push(digest(Buffer.concat(await request.toArray()))) === 1)
          request.socket.destroy();
        else response.end();
      }),
    );
    return { proxy, bodies };
  }

  test('a POST is not sent again', async () => {
    const { proxy, bodies } = await breaksOnce();
    expect((await proxy.send('/', { body: 'once' })).status).toBe(502);
    expect(bodies).toHaveLength(1);
  });

  test('a PUT is sent again, with its whole body', async () => {
    const { proxy, bodies } = await breaksOnce();
    const body = randomBytes(700_000);
    expect((await proxy.send('/', { method: 'PUT', body: [body] })).status).toBe(200);
    expect(bodies).toEqual([digest(body), digest(body)]);
  });

  test('a PUT that is too large to keep is not sent again in part', async () => {
    const { proxy, bodies } = await breaksOnce();
    expect((await proxy.send('/', { method: 'PUT', body: randomBytes(3_000_000) })).status).toBe(
      502,
    );
    expect(bodies).toHaveLength(1);
  });
});

test.each([
  ['Content-Length: 9\r\n\r\nhalf', 'end'],
  ['Transfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n', 'end'],
  ['\r\nhalf', 'resetAndDestroy'],
])('an upstream that dies within %j leaves a broken response', async (rest, die) => {
  let connection: unknown;
  const proxy = await proxyTo(
    rawUpstream((socket) => {
      connection = socket;
      socket.write(`HTTP/1.1 200 OK\r\n${rest}`);
    }),
  );
  const response = await open(proxy.url);
  connection[die]();
  await expect(response.toArray()).rejects.toThrow('aborted');
});

test('clients that leave cancel their requests, and the upstream is not blamed', async () => {
  const requests = { open: 0, closed: 0 };
  const hangs = () =>
    httpUpstream((request, response) => {
      if (request.url !== '/hang') return response.end();
      requests.open++;
      response.on('close', () => requests.closed++);
    });
  const proxy = await startProxy({ webservers: [await hangs(), await hangs()] });
  await inTurn(12, async (index) => {
    const client = new RawClient(proxy.port, head('GET /hang'));
    await expect.poll(() => requests.open).toBe(index + 1);
    client.socket.destroy();
    await proxy.send('/');
  });
  await expect.poll(() => requests.closed).toBe(12);
  expect(await proxy.nodes()).toMatchObject(Array(2).fill({ state: 'up', inFlight: 0 }));
  expect(await proxy.metric('netscene_proxy_upstream_failures_total')).toBe(0);
});

test('the reserved prefix is never forwarded', async () => {
  const proxy = await proxyTo(httpUpstream((_request, response) => response.end('forwarded')));
  expect((await proxy.send('/.netscene/link')).status).toBe(404);
  expect(
    await new RawClient(proxy.port, head('GET http://a/.netscene/x', 'Connection: close')).closed,
  ).toMatch(/^HTTP\/1.1 404/);
});

describe('a WebSocket upgrade', () => {
  const UPGRADE = head('GET /', 'Connection: Upgrade', 'Upgrade: websocket');

  test('is tunnelled, and closed with 1001 on both sides when the proxy stops', async () => {
    const server = createServer();
    const accepted = once(new WebSocketServer({ server }), 'connection');
    const proxy = await proxyTo(listening(server));
    const client = new WebSocket(proxy.url);
    const [[peer]] = await Promise.all([accepted, once(client, 'open')]);
    const message = randomBytes(300_000);
    peer.on('message', (data) => peer.send(data));
    client.send(message);
    expect(digest((await once(client, 'message'))[0])).toBe(digest(message));
    proxy.signal('SIGTERM');
    const closes = await Promise.all([once(client, 'close'), once(peer, 'close')]);
    expect(closes.map(([code]) => code)).toEqual([1001, 1001]);
    expect(await proxy.exited).toBe(0);
  });

  test('that is refused has its status relayed', async () => {
    const proxy = await proxyTo(
      rawUpstream((socket) => socket.end('HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n')),
    );
    expect(await new RawClient(proxy.port, UPGRADE).closed).toMatch(/^HTTP\/1.1 403/);
  });

  test.each(['client', 'upstream'])('that the %s resets closes the other side', async (who) => {
    let upstream: unknown;
    const proxy = await proxyTo(
      rawUpstream((socket) => {
        upstream = socket;
        socket.write('HTTP/1.1 101 OK\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n');
      }),
    );
    const client = new RawClient(proxy.port, UPGRADE);
    await client.received('101');
    (who === 'client' ? client.socket : upstream).resetAndDestroy();
    await expect.poll(() => client.socket.destroyed && upstream.destroyed).toBe(true);
    expect(await proxy.metric('netscene_worker_restarts_total')).toBe(0);
  });
});

test("an upstream's early answer to an upload is relayed", async () => {
  const refusal = 'HTTP/1.1 413 Too Large\r\nConnection: close\r\nContent-Length: 0\r\n\r\n';
  const proxy = await proxyTo(
    rawUpstream((socket) => socket.write(refusal, () => socket.destroy())),
  );
  const options = { body: Buffer.alloc(5_000_000), agent: keepAliveAgent() };
  expect(tally(await inTurn(20, async () => (await proxy.send('/', options)).status))).toEqual({
    413: 20,
  });
});

test('a broken connection is retried on its own upstream when the others are dead', async () => {
  let count = 0;
  const flaky = await rawUpstream((socket) => (++count % 2 ? socket.destroy() : socket.end(OK)));
  const proxy = await startProxy({ webservers: [flaky, { port: await freePort() }] });
  expect(tally(await inTurn(6, async () => (await proxy.send('/')).status))).toEqual({ 200: 6 });
});
