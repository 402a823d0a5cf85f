import { once } from 'node:events';
import { createServer } from 'node:http';
import { gunzipSync, gzipSync } from 'node:zlib';
import express from 'express';
import { joinCluster } from 'netscene';
import { expect, test } from 'vitest';
import { cleanUp } from '../support/cleanup.js';
import { head, open, RawClient } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { Marks } from '../support/marks.js';
import {
  addNode,
  appSource,
  beatTo,
  httpUpstream,
  listening,
  SECRET,
  startNode,
  startProxy,
} from '../support/servers.js';

test('a Hono app runs in the pool, under its base', async () => {
  const preamble = `
    import { appendFileSync } from 'node:fs';
    import { isMainThread } from 'node:worker_threads';
    import { Hono } from '${import.meta.resolve('hono')}';
    import { setCookie } from '${import.meta.resolve('hono/cookie')}';
    import { streamText } from '${import.meta.resolve('hono/streaming')}';
    const hono = new Hono();
    hono.get('/', (c) => c.redirect('/elsewhere'));
    hono.post('/users/:name', async (c) => {
      setCookie(c, 'a', '1');
      setCookie(c, 'b', '2');
      return c.json({ name: c.req.param('name'), q: c.req.query('q'), body: await c.req.json(), ip: c.env.ip, isMainThread }, 201);
    });
    hono.get('/stream', (c) => streamText(c, async (stream) => {
      await stream.write('first');
      await new Promise((resolve) => stream.onAbort(resolve));
      appendFileSync(c.req.header('marks'), 'aborted\\n');
    }));`;
  const proxy = await startProxy();
  await addNode(
    proxy,
    { app: 'app.mjs' },
    { files: { 'app.mjs': appSource(`app.mount('/api', hono.fetch);`, preamble) } },
  );
  expect(await proxy.send('/api/users/%C3%A9?q=1', { body: ['[1', ']'] })).toMatchObject({
    status: 201,
    json: { name: 'é', q: '1', body: [1], ip: '127.0.0.1', isMainThread: false },
    headers: { 'set-cookie': ['a=1; Path=/', 'b=2; Path=/'] },
  });
  expect((await proxy.send('/api')).headers.location).toBe('/elsewhere');
  expect((await proxy.send('/api/nothing')).text).toBe('404 Not Found');

  const marks = new Marks();
  const client = new RawClient(proxy.port, head('GET /api/stream', `marks: ${marks.file}`));
  await client.received('first');
  client.socket.destroy();
  await marks.reached('aborted');
});

test('a scene forwards its request, and streams the answer back', async () => {
  let endless: unknown;
  const { port } = await httpUpstream(async (request, response) => {
    if (request.url === '/endless') {
      endless = response;
      return response.write('first');
    }
    const { method, url, headers } = request;
    const seen = JSON.stringify({
      method,
      url,
      headers,
      body: String(Buffer.concat(await request.toArray())),
    });
    response.writeHead(302, {
      'content-encoding': 'gzip',
      'set-cookie': ['a=1', 'b=2'],
      connection: 'x-hop',
      'x-hop': '1',
    });
    response.end(gzipSync(seen));
  });
  const source = appSource(`app.all('/*', (req, res) =>
    netscene.forward(req, res, 'http://127.0.0.1:' + (req.path === '/dead' ? ${await freePort()} : ${port}) + req.url, { headers: { cookie: undefined } }));`);
  const node = await startNode({ app: 'app.mjs' }, { files: { 'app.mjs': source } });

  const reply = await node.send('/a?b', {
    method: 'PUT',
    body: ['in ', 'pieces'],
    headers: { cookie: 'c=1', 'x-forwarded-for': 'forged' },
  });
  expect([reply.status, reply.headers['set-cookie'], reply.headers['x-hop']]).toEqual([
    302,
    ['a=1', 'b=2'],
    undefined,
  ]);
  const seen = JSON.parse(gunzipSync(reply.bytes));
  expect(seen).toMatchObject({
    method: 'PUT',
    url: '/a?b',
    body: 'in pieces',
    headers: { host: `127.0.0.1:${port}`, 'x-forwarded-for': '127.0.0.1' },
  });
  expect(seen.headers).not.toHaveProperty('cookie');
  expect((await node.send('/dead')).status).toBe(502);

  const stream = await open(`${node.url}/endless`);
  expect(String(await once(stream, 'data'))).toBe('first');
  stream.destroy();
  await expect.poll(() => endless.destroyed).toBe(true);
});

test('an Express server joins the cluster, and leaves it', async () => {
  const proxy = await startProxy();
  const server = createServer(
    express().get('/who', (request, response) => response.json(request.get('x-forwarded-for'))),
  );
  const { port } = await listening(server);
  const member = await joinCluster(server, {
    reverse_proxy: beatTo(proxy, '10m'),
    cluster_secret: SECRET,
    weight: 2,
    log: { level: 'warn' },
  });
  cleanUp(member.leave);
  await expect
    .poll(() => proxy.nodes())
    .toMatchObject([{ port, weight: 2, state: 'up', transport: 'http' }]);
  await expect.poll(() => proxy.json('/who')).toBe('127.0.0.1');
  await member.leave();
  expect((await proxy.send('/who')).status).toBe(503);
});

test('a dot segment leads no mounted app or forward past a guard', async () => {
  const source = appSource(`app.mount('/api', () => new Response('reached'));
    app.get('/old/*', (req, res) => netscene.forward(req, res, 'http://127.0.0.1:${await freePort()}' + req.url));`);
  const node = await startNode(
    { app: 'app.mjs', worker_thread_cnt: 1 },
    { files: { 'app.mjs': source } },
  );
  for (const path of [
    '/api/x/../admin',
    '/api/%2e%2e/admin',
    '/api/x\\..\\admin',
    '/old/../admin',
  ]) {
    expect((await node.send('', { path })).status).toBe(400);
  }
});

test('a broken escape leads no forward from middleware past a guard', async () => {
  const { port } = await httpUpstream((request, response) => response.end(request.url));
  const source = appSource(
    `app.use((req, res) => netscene.forward(req, res, 'http://127.0.0.1:${port}' + req.url));`,
  );
  const node = await startNode(
    { app: 'app.mjs', worker_thread_cnt: 1 },
    { files: { 'app.mjs': source } },
  );
  expect((await node.send('', { path: '/old/%zz/%2e%2e/%2e%2e/admin' })).status).toBe(400);
  expect((await node.send('/old/a')).text).toBe('/old/a');
});
