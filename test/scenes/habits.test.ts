// What people who come from Express, Fastify and Hono write on their first day.
import { Readable } from 'node:stream';
import express from 'express';
import { Hono } from 'hono';
import { expect, test } from 'vitest';
import { appOf } from '../support/apps.js';

const advice = (app) => app.logs.map(({ msg, hint, err }) => [msg, hint, err?.message]).join('\n');

test('a route with a colon loads as it is, and warns', async () => {
  const app = await appOf((app) => {
    app.get('/users/:id', () => 'literal').get('/jobs/{id}:cancel', () => {});
    app.group('/:team').mount('/', () => new Response());
  });
  expect(await app.text('/users/:id')).toBe('literal');
  expect(app.logs).toMatchObject([
    { level: 'warn', msg: expect.stringContaining('write "/users/{id}"') },
    { level: 'warn', msg: expect.stringContaining('write "/{team}"') },
  ]);
});

test.each([
  ['await req.json()', (req) => req.body.name],
  ['await req.json()', (req) => ({ ...req.body })],
  ['await req.json()', (req) => req.body.name.trim()],
  ['returns its body', (_req, res) => res.send('a')],
  ['returns its body', (_req, res) => res.status(201).json({})],
  ['returns its body', (_req, res) => res.end()],
  ['res.status(code)', (_req, reply) => reply.code(201).send()],
  ['res.header(name, value)', (_req, res) => res.set('a', 'b')],
  ['res.file(path)', (_req, res) => res.sendFile('a')],
  ['res.redirect(url, status)', (_req, res) => res.redirect(301, '/a')],
  ['req.headers', (req) => req.get('host')],
  ['req.params', (c) => c.req.param('id')],
  ['return the body', (c) => c.json({ a: 1 })],
  ['return the body', (c) => c.text('a')],
  ['res.decline()', (_req, _res, next) => next()],
])('the log says "%s" for %s', async (text, handler) => {
  const app = await appOf((app) => app.post('/', handler));
  await app.ask('/', { json: { name: 'a' } });
  await expect.poll(() => advice(app)).toContain(text);
});

test('a mistake with req.body warns once, and a right use never', async () => {
  const app = await appOf((app) => {
    app.post('/wrong', (req) => req.body.name);
    app.post('/echo', (req) => req.body);
    app.post('/node', (req) => Readable.from(req.body));
    app.post('/fetch', (req) => new Response(req.body).text());
    app.mount('/unread', () => new Response('a'));
  });
  for (const path of ['/wrong', '/wrong']) await app.ask(path, { body: 'a' });
  for (const path of ['/echo', '/node', '/fetch', '/unread'])
    expect(await app.text(path, { body: 'a' })).toBe('a');
  await app.settle();
  expect(app.logs).toMatchObject([{ msg: expect.stringContaining("app.post('/wrong')") }]);
});

test.each([
  ['await req.json()', express.json()],
  ['securityHeaders()', (_req, res, next) => next(res.setHeader('a', 'b'))],
  ['return next()', (_req, _res, next) => void setImmediate(next)],
  ['app.onError', (_error, _req, _res, _next) => {}],
  ['Middleware takes (req, res, next)', async (_c, next) => await next()],
])('the log says "%s" for foreign middleware', async (text, middleware) => {
  const app = await appOf((app) => app.use(middleware).post('/', () => 'a'));
  await app.ask('/', { json: {} });
  await expect.poll(() => advice(app)).toContain(text);
});

test('next(error) keeps the request from the scene', async () => {
  const app = await appOf((app) =>
    app.use((_req, _res, next) => void next(new Error('not signed in'))).get('/', () => 'secret'),
  );
  expect((await app.ask('/')).status).toBe(500);
  expect(advice(app)).toContain('Throw it');
});

test('a mounted function that returns no Response is told so', async () => {
  const app = await appOf((app) => app.mount('/', () => {}));
  expect((await app.ask('/')).status).toBe(500);
  expect(advice(app)).toContain('return a Response');
});

test.each([
  ['joinCluster or forward', (app) => app.mount('/a', express())],
  ['joinCluster or forward', (app) => app.mount('/a', express.Router())],
  ['joinCluster or forward', (app) => app.mount('/a', { inject() {}, listen() {} })],
  ['joinCluster or forward', (app) => app.use(express.Router())],
  ['Pass its .fetch', (app) => app.mount('/a', new Hono())],
  ['app.group(prefix', (app) => app.use('/a', () => {})],
  ['app.group(prefix', (app) => app.route('/a', new Hono())],
  ['app.group(prefix', (app) => app.group('/a').use(() => {})],
  ['"/*"', (app) => app.get('*', () => {})],
  ['serve()', (app) => app.listen(3000)],
])('start-up says "%s" for %s', async (text, setup) => {
  await expect(appOf(setup)).rejects.toThrow(text);
});
