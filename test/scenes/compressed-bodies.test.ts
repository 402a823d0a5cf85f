import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import zlib from 'node:zlib';
import { defineFunction, serveFunctions } from 'netscene/rpc';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { appOf } from '../support/apps.js';
import { tally, times } from '../support/clients.js';
import { appSource, startNode } from '../support/servers.js';

const MEGABYTE = 2 ** 20;
const MULTIPART = 'multipart/form-data; boundary=B';
const PART_HEAD = '--B\r\nContent-Disposition: form-data; name="a"\r\n\r\n';
const gzip = zlib.gzipSync;
const brotli = (text) =>
  zlib.brotliCompressSync(text, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 2 } });
const zstd = Reflect.get(zlib, 'zstdCompressSync');
const CODINGS = [
  ['gzip', gzip],
  ['X-GZip', (text) => Buffer.concat([gzip(text.slice(0, 1)), gzip(text.slice(1))])],
  ['deflate', zlib.deflateSync],
  ['deflate', zlib.deflateRawSync],
  ['br', brotli],
  ['deflate, identity,gzip', (text) => gzip(zlib.deflateSync(text))],
  ...(zstd ? [['zstd', zstd]] : []),
];
const sent = (coding, body, type = 'application/json') => ({
  body,
  headers: { 'content-encoding': coding, 'content-type': type },
});

const reader = () =>
  appOf((app) => {
    app.post('/text', (req) => req.text());
    app.post('/json', (req) => req.json());
    app.post('/schema', { body: z.array(z.string()) }, (req) => req.input.body[0]);
    app.post('/form', async (req) => (await req.form()).a);
    app.post('/parts', async (req) => {
      let all = '';
      for await (const { text } of req.parts()) all += await text();
      return all;
    });
    app.post('/signed', async (req) => (await req.json()) && req.bytes());
    app.post('/body', (req) => req.body);
    app.mount('/mounted', (mounted) => new Response(mounted.body));
    serveFunctions(app, '/rpc', {
      echo: defineFunction({
        input: z.object({ a: z.string() }),
        output: z.string(),
        run: ({ a }) => a,
      }),
    });
  });

describe.each(CODINGS)('a body in %s (%#)', (coding, pack) => {
  test.each([1, 200_000])('is read, at %i characters', async (length) => {
    const app = await reader();
    const text = 'é'.repeat(length);
    for (const [path, body, type] of [
      ['/text', text],
      ['/schema', `["${text}"]`],
      ['/form', `a=${text}`, 'application/x-www-form-urlencoded'],
      ['/form', `${PART_HEAD}${text}\r\n--B--`, MULTIPART],
      ['/parts', `${PART_HEAD}${text}\r\n--B--`, MULTIPART],
    ])
      expect(await app.text(path, sent(coding, pack(body), type)), path).toBe(text);
  });

  test('is refused if it is cut short, or followed by more', async () => {
    const app = await reader();
    const whole = pack(`${PART_HEAD}1\r\n--B--\r\n`);
    for (const body of [whole.subarray(0, -1), Buffer.concat([whole, Buffer.from('more')])]) {
      for (const path of ['/text', '/parts']) {
        expect(await app.ask(path, sent(coding, body, MULTIPART))).toMatchObject({
          status: 400,
          text: expect.stringMatching(/^The body is not valid (gzip|deflate|br|zstd)/),
        });
      }
    }
  });

  test('stops at max_body_size', async () => {
    const app = await reader();
    const bomb = sent(coding, pack(PART_HEAD + ' '.repeat(10 * MEGABYTE)), MULTIPART);
    for (const path of ['/text', '/parts']) expect((await app.ask(path, bomb)).status).toBe(413);
  });

  test('may be empty', async () => {
    expect((await (await reader()).ask('/text', sent(coding, ''))).status).toBe(200);
  });
});

test.each([
  ['compress', '"compress" is not one of gzip, deflate, br'],
  ['gzip, gzip, gzip', 'may have 2 codings'],
  ...(zstd ? [] : [['zstd', '"zstd" is not one of']]),
])('%s is refused', async (coding, message) => {
  expect(await (await reader()).ask('/json', sent(coding, '1'))).toMatchObject({
    status: 415,
    text: expect.stringContaining(message),
  });
});

test('bytes(), body and a mounted app see what was sent', async () => {
  const app = await reader();
  const body = gzip('[1]');
  for (const path of ['/signed', '/body', '/mounted'])
    expect((await app.ask(path, sent('gzip', body))).bytes).toEqual(body);
  expect((await app.ask('/body', sent('aws-chunked', body))).bytes).toEqual(body);
});

test('RPC reads a compressed call, and answers an unreadable one with a parse error', async () => {
  const app = await reader();
  const call = '{"jsonrpc":"2.0","id":7,"method":"echo","params":{"a":"é"}}';
  const answer = async (...how: [string, unknown]) =>
    JSON.parse(await app.text('/rpc', sent(...how)));
  expect(await answer('gzip', gzip(call))).toMatchObject({ id: 7, result: 'é' });
  expect(await answer('gzip', call)).toMatchObject({ id: null, error: { code: -32700 } });
  expect(await answer('identity', Buffer.from(call, 'latin1'))).toMatchObject({
    id: 7,
    error: { code: -32700, message: expect.stringContaining('not valid UTF-8') },
  });
});

describe('on a node', () => {
  const source = appSource(`
    let [asked, held, open] = [0, 0];
    const gate = new Promise((resolve) => { open = resolve; });
    app.post('/hold', async (req) => {
      asked++;
      const { length } = await req.text();
      held++;
      await gate;
      return length;
    });
    app.get('/counts', () => [asked, held]);
    app.get('/open', () => open());
    app.post('/json', (req) => req.json());
    app.post('/parts', async function* (req) { for await (const { body } of req.parts()) yield* body; });`);
  const start = () =>
    startNode(
      { app: 'app.mjs', worker_thread_cnt: 1, max_body_memory: '1mb', max_queue_delay: '1m' },
      { files: { 'app.mjs': source } },
    );

  test('decompressed bodies wait for room in max_body_memory, and small ones pass', async () => {
    const node = await start();
    const tiny = brotli(' '.repeat(2 * MEGABYTE));
    const streamed = [gzip(randomBytes(MEGABYTE).toString('hex'))];
    const answers = times(4, () => node.send('/hold', sent('br', tiny)));
    await expect.poll(() => node.json('/counts')).toEqual([4, 1]);
    const later = times(4, () => node.send('/hold', sent('gzip', streamed)));
    await expect.poll(() => node.json('/counts')).toEqual([8, 1]);
    // This one takes its turn after the others have had theirs.
    expect(await node.json('/json', sent('br', brotli('[1]')))).toEqual([1]);
    expect(await node.json('/counts')).toEqual([8, 1]);
    await node.send('/open');
    const all = [...(await answers), ...(await later)];
    expect(tally(all.map(({ text }) => text))).toEqual({ [2 * MEGABYTE]: 8 });
  });

  test('a compressed upload streams', async () => {
    const node = await start();
    const { headers } = sent('gzip', undefined, MULTIPART);
    const upload = request(`${node.url}/parts`, { method: 'POST', headers });
    upload.write(gzip(`${PART_HEAD}early`));
    const [response] = await once(upload, 'response');
    const pieces = response[Symbol.asyncIterator]();
    expect(String((await pieces.next()).value)).toBe('early');
    upload.end(gzip(' late\r\n--B--'));
    expect(String((await pieces.next()).value)).toBe(' late');
    expect((await pieces.next()).done).toBe(true);
  });
});
