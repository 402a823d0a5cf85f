import { EventEmitter, on, once } from 'node:events';
import { Readable } from 'node:stream';
import { brotliDecompressSync, createBrotliDecompress, createGunzip, gunzipSync } from 'node:zlib';
import { compress, HttpError, html } from 'netscene';
import { describe, expect, test, vi } from 'vitest';
import { appOf } from '../support/apps.js';

test('html escapes what is put into it', async () => {
  const items = ['<b>', `"'&`].map((item) => html`<li>${item}</li>`);
  const app = await appOf((app) =>
    app.get('/', () => html`<ul>${items}${false}${0}${html.raw('<hr>')}</ul>`),
  );
  expect(await app.ask('/')).toMatchObject({
    text: '<ul><li>&#60;b&#62;</li><li>&#34;&#39;&#38;</li>0<hr></ul>',
    headers: { 'content-type': 'text/html; charset=utf-8' },
  });
});

test('a redirect encodes its URL', async () => {
  const app = await appOf((app) =>
    app
      .get('/a', (_req, res) => res.redirect('/é?a=%20\r\nb'))
      .get('/b', (_req, res) => void res.status(308).redirect('/')),
  );
  expect(await app.ask('/a')).toMatchObject({
    status: 302,
    text: '',
    headers: { location: '/%C3%A9?a=%20%0D%0Ab' },
  });
  expect((await app.ask('/b')).status).toBe(308);
});

test('a generator may throw before its first piece, and is closed when the client leaves', async () => {
  let isClosed = false;
  const app = await appOf((app) =>
    app.get('/', async function* (req) {
      if (req.query.refuse) throw new HttpError(403);
      try {
        for (;;) yield 'more';
      } finally {
        isClosed = true;
      }
    }),
  );
  expect((await app.ask('/?refuse=1')).status).toBe(403);
  await (await app.request('/')).body.cancel();
  await expect.poll(() => isClosed).toBe(true);
});

describe('server-sent events', () => {
  test('are framed so that no text can add a field', async () => {
    const events = ['a\r\nevent: b\rc', { event: 'e', id: 0, retry: 5, data: { n: 1 } }];
    const app = await appOf((app) =>
      app.get('/', (_req, res) => res.events(Readable.from(events))),
    );
    expect(await app.ask('/')).toMatchObject({
      text: 'data: a\ndata: event: b\ndata: c\n\nevent: e\nid: 0\nretry: 5\ndata: {"n":1}\n\n',
      headers: { 'content-type': 'text/event-stream', 'cache-control': 'no-cache' },
    });
  });

  test('have keep-alives while quiet, and release their source when the client leaves', async () => {
    const emitter = new EventEmitter();
    const app = await appOf((app) =>
      app.get('/', (_req, res) => res.events(on(emitter, 'news'), { keepAliveMs: 10 })),
    );
    const reader = (await app.request('/')).body.pipeThrough(new TextDecoderStream()).getReader();
    expect([(await reader.read()).value, (await reader.read()).value]).toEqual([':\n\n', ':\n\n']);
    await reader.cancel();
    await expect.poll(() => emitter.listenerCount('news')).toBe(0);
  });
});

describe('compress', () => {
  const LONG = 'text '.repeat(100_000);
  const accepting = (codings) => ({ headers: { 'accept-encoding': codings } });
  const start = () =>
    appOf((app) => {
      app.use(compress());
      app.get('/long', (_req, res) => res.header('ETag', '"1"') && LONG);
      app.get('/short', () => 'short');
      app.get('/bytes', () => Buffer.from(LONG));
      app.get('/events', (req, res) =>
        res.events(
          (async function* () {
            yield 'first';
            await once(req.signal, 'abort');
          })(),
        ),
      );
    });

  test.each([
    ['gzip, deflate, br', 'br', brotliDecompressSync],
    ['br;q=0.5, gzip', 'gzip', gunzipSync],
    ['gzip;q=0, deflate', undefined, (bytes) => bytes],
  ])('answers %j with %s', async (codings, coding, decode) => {
    const { headers, bytes } = await (await start()).ask('/long', accepting(codings));
    expect([headers['content-encoding'], headers.vary, headers.etag]).toEqual([
      coding,
      'Accept-Encoding',
      coding ? 'W/"1"' : '"1"',
    ]);
    expect([Number(headers['content-length']), String(decode(bytes)) === LONG]).toEqual([
      bytes.length,
      true,
    ]);
  });

  test.each(['/short', '/bytes'])('leaves %s alone', async (path) => {
    expect((await (await start()).ask(path, accepting('gzip'))).headers).not.toHaveProperty(
      'content-encoding',
    );
  });

  test.each([
    ['gzip', createGunzip],
    ['br', createBrotliDecompress],
  ])('never holds a %s stream back', async (coding, createDecoder) => {
    const app = await start();
    const source = Readable.fromWeb((await app.request('/events', accepting(coding))).body);
    expect(String(await once(source.pipe(createDecoder().on('error', () => {})), 'data'))).toBe(
      'data: first\n\n',
    );
    source.destroy();
    await app.settle();
    expect(app.logs).toEqual([]);
  });
});

test('a quiet web stream is cancelled when the client leaves', async () => {
  const cancel = vi.fn();
  const app = await appOf((app) => app.get('/', () => new ReadableStream({ cancel })));
  await (await app.request('/')).body.cancel();
  await expect.poll(() => cancel).toHaveBeenCalled();
});

test('a Fetch Response or a Blob is sent as such', async () => {
  const app = await appOf((app) =>
    app
      .get('/a', () => new Response('made', { status: 201 }))
      .get('/b', () => new Blob(['a,b'], { type: 'text/csv' })),
  );
  expect(await app.ask('/a')).toMatchObject({ status: 201, text: 'made' });
  expect(await app.ask('/b')).toMatchObject({
    text: 'a,b',
    headers: { 'content-type': 'text/csv', 'content-length': '3' },
  });
});

test('a stream that fails or is dropped within middleware harms nothing, and is closed', async () => {
  const [failing, dropped] = [new Readable({ read() {} }), new Readable({ read() {} })];
  const afterwards = (work) => [(_req, _res, next) => next().then(work)];
  const app = await appOf((app) => {
    app.get(
      '/fails',
      afterwards(() => void failing.destroy(new Error('gone'))),
      () => failing,
    );
    app.get(
      '/dropped',
      afterwards(() => 'other'),
      () => dropped,
    );
  });
  expect([(await app.ask('/fails')).status, await app.text('/dropped')]).toEqual([500, 'other']);
  await expect.poll(() => dropped.destroyed).toBe(true);
});
