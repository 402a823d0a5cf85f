import { once } from 'node:events';
import { request } from 'node:http';
import fc from 'fast-check';
import { validate } from 'netscene';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { appOf } from '../support/apps.js';
import { mutated } from '../support/arbitraries.js';
import { runs } from '../support/seed.js';
import { appSource, startNode } from '../support/servers.js';

const describeValue = async (value) =>
  typeof value === 'string' ? value : [value.name, value.type, await value.text()];
const reader = () =>
  appOf((app) => {
    app.post('/json', async (req) => [await req.json()]);
    app.post('/form', async (req) => {
      const entries = Object.entries(await req.form());
      return Promise.all(
        entries.map(async ([name, value]) => [
          name,
          await Promise.all([value].flat().map(describeValue)),
        ]),
      );
    });
  });
const typed = (type, body, more = {}) => ({
  body: Buffer.from(body),
  headers: type ? { 'content-type': type, ...more } : {},
});

describe('JSON', () => {
  test.each([
    ['application/json', '"é"'],
    [undefined, '"é"'],
    ['Application/JSON; charset="UTF-8"', '\uFEFF"é"'],
    ['application/vnd.api+json', '"é"'],
    ['application/json; charset=iso-8859-1', Buffer.from('"é"', 'latin1')],
    ['application/json', Buffer.from('\uFEFF"é"', 'utf16le')],
  ])('is read as %s (%#)', async (type, body) => {
    expect(await (await reader()).text('/json', typed(type, body))).toBe('["é"]');
  });

  test.each([
    [400, typed('application/json', '')],
    [400, typed('application/json', '{"a":{"__proto__":{"admin":true}}}')],
    [400, typed('application/json', '{"constructor":{"prototype":{}}}')],
    [415, typed('text/plain', '1')],
    [415, typed('application/json; charset=klingon', '1')],
    [415, typed('application/json', '1', { 'content-encoding': 'compress' })],
  ])('is refused with %i (%#)', async (status, init) => {
    expect((await (await reader()).ask('/json', init)).status).toBe(status);
  });
});

describe('a form', () => {
  const MULTIPART = 'multipart/form-data; boundary=B';
  const part = (disposition, content) =>
    `--B\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${content}\r\n`;
  const VALID = `${part('name="a"', 'one')}${part('name="f"; filename="x.txt"', 'two')}--B--\r\n`;

  test('is read URL-encoded', async () => {
    const text = await (await reader()).text('/form', {
      body: new URLSearchParams('a=1&a=%C3%A9+x&__proto__=p'),
    });
    expect(JSON.parse(text)).toEqual([
      ['a', ['1', 'é x']],
      ['__proto__', ['p']],
    ]);
  });

  test('is read as multipart, with non-ASCII names intact', async () => {
    const body = new FormData();
    body.append('größe', 'é'.repeat(600_000));
    body.append('files', new File(['1'], '日本語 "é".txt', { type: 'text/plain' }));
    body.append('files', new File([''], '../up.bin'));
    expect(JSON.parse(await (await reader()).text('/form', { body }))).toEqual([
      ['größe', ['é'.repeat(600_000)]],
      [
        'files',
        [
          ['日本語 "é".txt', 'text/plain', '1'],
          ['up.bin', 'application/octet-stream', ''],
        ],
      ],
    ]);
  });

  test.each([
    [415, typed('application/json', '{}')],
    [400, typed('multipart/form-data', VALID)],
    [400, typed(MULTIPART, VALID.slice(0, -12))],
    [400, typed(MULTIPART, 'no parts')],
    [413, typed(MULTIPART, `${part('name="a"', '').repeat(1001)}--B--`)],
    [413, typed('application/x-www-form-urlencoded', 'a&'.repeat(1001))],
  ])('is refused with %i (%#)', async (status, init) => {
    expect((await (await reader()).ask('/form', init)).status).toBe(status);
  });

  test('that is damaged is read or refused, and never hangs', async () => {
    const app = await reader();
    const cutShort = fc.nat(VALID.length).map((length) => VALID.slice(0, length));
    await fc.assert(
      fc.asyncProperty(fc.oneof(mutated(fc.constant(VALID)), cutShort), async (text) => {
        expect([200, 400]).toContain(
          (await app.ask('/form', typed(MULTIPART, Buffer.from(text, 'latin1')))).status,
        );
      }),
      { ...runs(500), timeout: 5000 },
    );
  });

  test('streams its uploads, skips what is not read, and is bounded by max_body_size', async () => {
    const source = appSource(`app.post('/', async function* (req) {
      for await (const { name, body } of req.parts()) if (name !== 'skipped') for await (const piece of body) yield piece;
    }).post('/form', (req) => req.form());`);
    const node = await startNode(
      { app: 'app.mjs', max_body_size: '1mb' },
      { files: { 'app.mjs': source } },
    );
    const headers = { 'content-type': MULTIPART };
    const upload = request(node.url, { method: 'POST', headers });
    upload.write(
      part('name="skipped"', 'x'.repeat(500_000)) +
        part('name="f"; filename="f"', 'early').slice(0, -2),
    );
    const [response] = await once(upload, 'response');
    const pieces = response[Symbol.asyncIterator]();
    expect(String((await pieces.next()).value)).toBe('early');
    upload.end(' late\r\n--B--\r\n');
    expect(String((await pieces.next()).value)).toBe(' late');
    expect(
      (await node.send('/form', { headers, body: [part('name="f"', 'x'.repeat(2_000_000))] }))
        .status,
    ).toBe(413);
    expect(node.logs.filter(({ level }) => level === 'error')).toEqual([]);
  });
});

test('any Standard Schema validates, and a 400 names the field', async () => {
  const refuses = {
    '~standard': {
      version: 1,
      vendor: 'own',
      validate: async () => ({ issues: [{ message: 'no', path: [{ key: 'k' }] }] }),
    },
  };
  const app = await appOf((app) => {
    app.post('/json', (req) => req.json(z.object({ tags: z.array(z.string().trim()) })));
    app.post('/form', (req) => req.form(refuses));
    app.get('/query', (req) => validate(z.object({ page: z.coerce.number() }), req.query));
  });
  expect(await app.text('/json', { json: { tags: [' a '], extra: 1 } })).toBe('{"tags":["a"]}');
  const refused = await app.ask('/json', { json: { tags: ['a', 2] } });
  expect([refused.status, JSON.parse(refused.text).issues[0].field]).toEqual([400, 'tags.1']);
  expect(JSON.parse(await app.text('/form', { body: new URLSearchParams() })).error).toBe('k: no');
  expect(await app.text('/query?page=2')).toBe('{"page":2}');
});

test('cookies are decoded, and a signed one counts only as it was set', async () => {
  const app = await appOf((app) => {
    app.get('/set', (_req, res) => res.cookie('user', 'é; x.y', { signed: true, httpOnly: true }));
    app.get('/get', (req) => [req.cookies.plain, req.signedCookies]);
  });
  const [pair, ...attributes] = (await app.ask('/set')).headers['set-cookie'].split('; ');
  const read = async (cookie) => JSON.parse(await app.text('/get', { headers: { cookie } }));
  expect(attributes).toEqual(['Path=/', 'HttpOnly']);
  expect(await read(`plain=a%20b; broken=%E0; ${pair}`)).toEqual(['a b', { user: 'é; x.y' }]);
  for (const forged of [`${pair}!`, pair.replace('user', 'admin'), 'user=me'])
    expect((await read(forged))[1]).toEqual({});
});

test('nodes of one cluster read the cookies that each other sign, and cookie_secret rotates', async () => {
  const files = {
    'app.mjs': appSource(
      `app.get('/', (req, res) => res.cookie('a', '1', { signed: true }) && req.signedCookies);`,
    ),
  };
  const [one, other] = await Promise.all(
    [1, 2].map(() => startNode({ app: 'app.mjs', worker_thread_cnt: 1 }, { files })),
  );
  const signedBy = async (node) => ({
    headers: { cookie: (await node.send('/')).headers['set-cookie'][0] },
  });
  const use = (secrets) => {
    one.reconfigure({ cookie_secret: secrets });
    return one.command('/api/reload');
  };
  expect(await other.json('/', await signedBy(one))).toEqual({ a: '1' });
  await use('old');
  const old = await signedBy(one);
  expect(await other.json('/', old)).toEqual({});
  await use(['new', 'old']);
  expect(await one.json('/', old)).toEqual({ a: '1' });
});
