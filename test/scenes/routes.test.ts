import { cors, HttpError, NetSceneCustom, securityHeaders } from 'netscene';
import { describe, expect, test } from 'vitest';
import { appOf } from '../support/apps.js';

const PATTERNS = [
  '/a/*',
  '/a/{name}',
  '/a/{id:int}',
  '/a/new',
  '/a/{name}.json',
  '/a/{x}/b',
  '/v1.0/[x]:y',
  '/é/{a}-{b}',
  '/{{x}}',
  '/b/{{{id:int}}}',
  '/b/{{{name}',
];
const echoing = (app) => {
  for (const pattern of PATTERNS) app.get(pattern, (req) => [pattern, req.params]);
};

test.each([
  ['/a/new', '/a/new', {}],
  ['/a/%6Eew', '/a/new', {}],
  ['/a/-12', '/a/{id:int}', { id: -12 }],
  ['/a/1.5', '/a/{name}', { name: '1.5' }],
  ['/a/99999999999999999999', '/a/{name}', { name: '99999999999999999999' }],
  ['/a/x.y.json', '/a/{name}.json', { name: 'x.y' }],
  ['/a/%2525%2F%C3%A9', '/a/{name}', { name: '%25/é' }],
  ['/a/new/b', '/a/{x}/b', { x: 'new' }],
  ['/a/new/c%20d', '/a/*', { '*': 'new/c d' }],
  ['/a/', '/a/*', { '*': '' }],
  ['/v1.0/[x]:y', '/v1.0/[x]:y', {}],
  ['/%C3%A9/1-2-3', '/é/{a}-{b}', { a: '1', b: '2-3' }],
  ['/{x}', '/{{x}}', {}],
  ['/b/%7b7%7d', '/b/{{{id:int}}}', { id: 7 }],
  ['/b/{7', '/b/{{{name}', { name: '7' }],
])('%s matches %s', async (path, pattern, params) => {
  expect(JSON.parse(await (await appOf(echoing)).text(path))).toEqual([pattern, params]);
});

test.each([
  ['/v1x0/[x]:y', 404],
  ['/v1.0/x:y', 404],
  ['/a/%E0%A4%A', 400],
  ['/a/%ff', 400],
  ['/{{x}}', 404],
])('%s gets %i', async (path, status) => {
  expect((await (await appOf(echoing)).ask(path)).status).toBe(status);
});

test.each([
  [['/a/{}'], 'an empty name'],
  [['/{a}/{a}'], 'repeats the name "a"'],
  [['/{a'], 'unbalanced braces'],
  [['/a}'], 'unbalanced braces'],
  [['/{a:uuid}'], 'Write {name} or {name:int}'],
  [['/*/a'], 'only as its whole last segment'],
  [['a'], 'must start with "/"'],
  [
    ['/u/{a}', '/u/{b}'],
    "app.get('/u/{a}') (GET /u/{a}) and app.get('/u/{b}') (GET /u/{b}) have the same route",
  ],
])('%j stops start-up', async (patterns, message) => {
  await expect(
    appOf((app) => patterns.map((pattern) => app.get(pattern, () => {}))),
  ).rejects.toThrow(message);
});

test('HEAD, OPTIONS and 405 are automatic', async () => {
  const app = await appOf((app) => app.get('/a/{x}', () => 'body').put('/a/b', () => {}));
  const allow = 'GET, HEAD, OPTIONS, PUT';
  expect(await app.ask('/a/b', { method: 'HEAD' })).toMatchObject({
    status: 200,
    text: '',
    headers: { 'content-length': '4' },
  });
  expect(await app.ask('/a/b', { method: 'OPTIONS' })).toMatchObject({
    status: 204,
    headers: { allow },
  });
  expect(await app.ask('/a/b', { body: 'x' })).toMatchObject({ status: 405, headers: { allow } });
});

test('a scene may decline, so that the next match runs', async () => {
  const seen = [];
  const declines = (name) => async (req, res) =>
    seen.push([name, req.params]) && req.query.take === name ? name : res.decline();
  const app = await appOf((app) =>
    app.get('/*', declines('rest')).get('/{id}', declines('id')).get('/me', declines('me')),
  );
  expect(await app.text('/me?take=id')).toBe('id');
  expect((await app.ask('/me')).status).toBe(404);
  expect(seen.slice(2)).toEqual([
    ['me', {}],
    ['id', { id: 'me' }],
    ['rest', { '*': 'me' }],
  ]);
});

test('an error handler shapes errors, and one that fails leaves the usual answer', async () => {
  const app = await appOf((app) => {
    app.get('/teapot', (_req, res) => {
      res.header('Content-Type', 'image/png').header('X-Kept', 'yes');
      throw new HttpError(418);
    });
    app.get('/bug', () => JSON.parse('{'));
    app.onError((error, _req, res) => ({ status: res.statusCode, known: error.status.toFixed() }));
  });
  expect(await app.ask('/teapot')).toMatchObject({
    status: 418,
    text: '{"status":418,"known":"418"}',
    headers: { 'content-type': 'application/json; charset=utf-8', 'x-kept': 'yes' },
  });
  expect(await app.ask('/bug')).toMatchObject({ status: 500, text: 'Internal Server Error\n' });
  expect(app.logs.map(({ err }) => err.type)).toEqual(['SyntaxError', 'TypeError']);
});

describe('middleware', () => {
  const wrap = (name) => async (_req, _res, next) => `${name}(${await next()})`;

  test('runs around the app, a function or a class', async () => {
    class Scene extends NetSceneCustom {
      static route = '/class';
      static middleware = [wrap('c')];
      doScene() {
        return 'x';
      }
    }
    const app = await appOf((app) =>
      app
        .register(Scene)
        .get('/f', [wrap('f')], () => 'x')
        .use(wrap('a'), wrap('b')),
    );
    expect([await app.text('/class'), await app.text('/f')]).toEqual(['a(b(c(x)))', 'a(b(f(x)))']);
  });

  test('that returns nothing keeps the body and the error, awaited or not', async () => {
    const app = await appOf((app) => {
      app.use((_req, _res, next) => void next());
      app.get('/ok', async () => 'ok').get('/no', () => Promise.reject(new HttpError(409)));
    });
    expect([await app.text('/ok'), (await app.ask('/no')).status]).toEqual(['ok', 409]);
  });

  test('that guards a path cannot be walked around with escapes', async () => {
    const app = await appOf((app) => {
      app.use((req, res, next) => (req.path.startsWith('/@admin') ? res.status(401) : next()));
      app.get('/@admin', () => 'secret');
    });
    expect((await app.ask('/%40%61dmin')).status).toBe(401);
  });
});

describe('cors', () => {
  const origin = 'https://a.example';
  const preflight = (from) => ({
    method: 'OPTIONS',
    headers: {
      origin: from,
      'access-control-request-method': 'PUT',
      'access-control-request-headers': 'x-a',
    },
  });
  const strict = cors({ origin: [origin], credentials: true, maxAge: 60 });

  test.each([
    ['an app', (app) => app.use(strict).put('/', () => Promise.reject(new HttpError(409)))],
    ['one scene', (app) => app.put('/', [strict], () => Promise.reject(new HttpError(409)))],
  ])('on %s answers preflights, and marks errors too', async (_where, setup) => {
    const app = await appOf(setup);
    const granted = {
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': 'true',
    };
    expect(await app.ask('/', preflight(origin))).toMatchObject({
      status: 204,
      headers: {
        ...granted,
        'access-control-allow-methods': 'PUT',
        'access-control-allow-headers': 'x-a',
        'access-control-max-age': '60',
      },
    });
    expect(await app.ask('/', { method: 'PUT', headers: { origin } })).toMatchObject({
      status: 409,
      headers: { ...granted, vary: 'Origin' },
    });
    expect(
      Object.keys((await app.ask('/', preflight('https://b.example'))).headers).join(),
    ).not.toContain('access-control');
  });

  test('is open by default, but never with credentials', async () => {
    expect(
      (await (await appOf((app) => app.use(cors()))).ask('/')).headers[
        'access-control-allow-origin'
      ],
    ).toBe('*');
    expect(() => cors({ credentials: true })).toThrow('needs a list of origins');
    expect(() => cors({ origins: [origin] })).toThrow('no option origins');
  });
});

describe('securityHeaders', () => {
  test('marks answers and errors, and yields to its argument and to a scene', async () => {
    const app = await appOf((app) => {
      app.use(securityHeaders({ 'x-frame-options': false, 'Referrer-Policy': 'no-referrer' }));
      app.get('/own', (_req, res) => res.header('Content-Security-Policy', 'sandbox'));
      app.get('/fails', () => Promise.reject(new HttpError(409)));
    });
    for (const path of ['/missing', '/fails']) {
      const { headers } = await app.ask(path);
      expect(headers).toMatchObject({
        'x-content-type-options': 'nosniff',
        'referrer-policy': 'no-referrer',
        'content-security-policy': expect.stringContaining("object-src 'none'"),
      });
      expect(headers).not.toHaveProperty('x-frame-options');
    }
    expect((await app.ask('/own')).headers['content-security-policy']).toBe('sandbox');
  });

  test('refuses what is no header', () => {
    expect(() => securityHeaders({ contentSecurityPolicy: false })).toThrow('takes header names');
    expect(() => securityHeaders({ 'X-A': 'a\r\nb' })).toThrow('one line of text');
  });
});
