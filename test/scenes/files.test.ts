import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { symlinkSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { appOf } from '../support/apps.js';
import { temporaryFolder } from '../support/cleanup.js';
import { open, times } from '../support/clients.js';
import { Marks } from '../support/marks.js';
import { addNode, type Server, startNode, startProxy } from '../support/servers.js';

const LARGE = randomBytes(1_000_000);
const FILES = {
  'secret.txt': 'secret',
  'public-other/a.txt': 'secret',
  'public/index.html': 'home',
  'public/digits.txt': '0123456789',
  'public/é x.json': '{}',
  'public/empty': '',
  'public/large.bin': LARGE,
  'public/docs/index.html': 'docs',
  'public/bare/a.txt': 'a',
  'public/app.js': 'plain',
  'public/app.js.br': 'brotli',
  'public/app.js.gz': 'gzipped',
  'public/.env': 'secret',
  'public/.git/config': 'secret',
  'public/.well-known/a.txt': 'known',
};

describe('a folder, served with no code through the proxy', () => {
  let proxy: Server;
  let root: string;
  beforeAll(async () => {
    root = join(temporaryFolder(FILES), 'public');
    symlinkSync('../secret.txt', join(root, 'out.txt'));
    symlinkSync('../secret.txt', join(root, 'digits.txt.gz'));
    symlinkSync('../public-other', join(root, 'out'));
    symlinkSync('digits.txt', join(root, 'in.txt'));
    execFileSync('mkfifo', [join(root, 'pipe')]);
    proxy = await startProxy();
    await addNode(proxy, { app: undefined, static: root });
  });
  const get = (path, headers = {}) => proxy.send('', { path, headers });

  test.each([
    ['/', 'text/html; charset=utf-8', 'home'],
    ['/docs/', 'text/html; charset=utf-8', 'docs'],
    ['/%C3%A9%20x.json', 'application/json; charset=utf-8', '{}'],
    ['/empty', 'application/octet-stream', ''],
    ['/in.txt', 'text/plain; charset=utf-8', '0123456789'],
    ['/.well-known/a.txt', 'text/plain; charset=utf-8', 'known'],
  ])('serves %s', async (path, type, text) => {
    expect(await get(path)).toMatchObject({ status: 200, text, headers: { 'content-type': type } });
  });

  test('serves a large file, and its head alone', async () => {
    expect((await get('/large.bin')).bytes.equals(LARGE)).toBe(true);
    expect(await proxy.send('/large.bin', { method: 'HEAD' })).toMatchObject({
      text: '',
      headers: { 'content-length': '1000000' },
    });
  });

  test('adds the slash to a folder, and never redirects to another host', async () => {
    expect(await get('/docs?a=1')).toMatchObject({
      status: 301,
      headers: { location: '/docs/?a=1' },
    });
    expect((await get('//docs')).status).toBe(404);
  });

  test.each([
    '/../secret.txt',
    '/%2e%2e/secret.txt',
    '/docs/..%2f..%2fsecret.txt',
    '/..%5csecret.txt',
    '/%252e%252e/secret.txt',
    '/../public-other/a.txt',
    '/digits.txt%00',
    '/out.txt',
    '/out/a.txt',
    '/.env',
    '/%2egit/config',
    '/bare/',
    '/pipe',
    '/digits.txt/',
    `/${'a'.repeat(300)}`,
  ])('does not serve %s', async (path) => {
    expect((await get(path)).status).toBe(404);
  });

  test('answers conditional requests', async () => {
    const { etag, 'last-modified': modified } = (await get('/digits.txt')).headers;
    const statusFor = async (headers) => (await get('/digits.txt', headers)).status;
    const LONG_AGO = new Date(0).toUTCString();
    expect(
      await statusFor({ 'if-none-match': `"x", W/${etag}`, 'cache-control': 'no-cache' }),
    ).toBe(304);
    expect(await statusFor({ 'if-modified-since': modified })).toBe(304);
    expect(await statusFor({ 'if-none-match': '"x"', 'if-modified-since': modified })).toBe(200);
    expect(await statusFor({ 'if-match': '"x"' })).toBe(412);
    expect(await statusFor({ 'if-unmodified-since': LONG_AGO })).toBe(412);
    expect(await statusFor({ range: 'bytes=1-', 'if-range': etag, 'if-match': etag })).toBe(206);
    expect(await statusFor({ range: 'bytes=1-', 'if-range': '"x"' })).toBe(200);
  });

  test.each([
    ['bytes=2-4', 206, '234', 'bytes 2-4/10'],
    ['bytes=8-99', 206, '89', 'bytes 8-9/10'],
    ['bytes=-3', 206, '789', 'bytes 7-9/10'],
    ['bytes=-99', 206, '0123456789', 'bytes 0-9/10'],
    ['bytes=10-', 416, '', 'bytes */10'],
    ['bytes=0-1,5-6', 200, '0123456789', undefined],
    ['bytes=x', 200, '0123456789', undefined],
  ])('answers the range %s with %i', async (range, status, text, contentRange) => {
    const reply = await get('/digits.txt', { range });
    expect([reply.status, reply.text, reply.headers['content-range']]).toEqual([
      status,
      text,
      contentRange,
    ]);
  });

  test('sends a precompressed twin, but not one from outside the root', async () => {
    const replies = await Promise.all(
      ['gzip, br', 'gzip', 'identity'].map((coding) =>
        get('/app.js', { 'accept-encoding': coding }),
      ),
    );
    expect(
      replies.map(({ text, headers }) => [
        text,
        headers['content-encoding'],
        headers.vary,
        headers['content-type'],
      ]),
    ).toEqual(
      [
        ['brotli', 'br'],
        ['gzipped', 'gzip'],
        ['plain', undefined],
      ].map((pair) => [...pair, 'Accept-Encoding', 'text/javascript; charset=utf-8']),
    );
    expect(new Set(replies.map(({ headers }) => headers.etag)).size).toBe(3);
    expect((await get('/digits.txt', { 'accept-encoding': 'gzip' })).text).toBe('0123456789');
  });
});

test('the same file has the same ETag on two nodes, and a changed one has another', async () => {
  const folders = [1, 2].map(() => temporaryFolder({ 'a.txt': 'same' }));
  utimesSync(join(folders[0], 'a.txt'), 1, 1);
  const apps = await times(2, (index) => appOf((app) => app.static('/', folders[index])));
  const tags = () => times(2, async (index) => (await apps[index].ask('/a.txt')).headers.etag);
  expect(new Set(await tags()).size).toBe(1);
  writeFileSync(join(folders[0], 'a.txt'), 'else');
  expect(new Set(await tags()).size).toBe(2);
});

test('what a folder lacks goes on to the next route, and res.file keeps to its root', async () => {
  const root = join(temporaryFolder(FILES), 'public');
  const app = await appOf((app) => {
    app.static('/site', root, { cacheControl: 'max-age=60', index: false });
    app.get('/site/*', (_req, res) => void res.file(join(root, 'index.html')));
    app.get('/pick', (req, res) => res.file(req.query.name, { root }));
    app.notFound((_req, res) => res.file(join(root, 'digits.txt')));
  });
  expect(await app.ask('/site/bare/a.txt')).toMatchObject({
    text: 'a',
    headers: { 'cache-control': 'max-age=60' },
  });
  expect(await app.text('/site/docs/')).toBe('home');
  expect(await app.text('/pick?name=bare/a.txt')).toBe('a');
  expect((await app.ask('/pick?name=../secret.txt')).status).toBe(404);
  expect(await app.ask('/lost', { headers: { range: 'bytes=0-0' } })).toMatchObject({
    status: 404,
    text: '0123456789',
  });
});

test('a 1 GB file goes out in flat memory, while the only thread is blocked', async () => {
  const root = temporaryFolder({ huge: '' });
  truncateSync(join(root, 'huge'), 2 ** 30);
  const node = await startNode({ worker_thread_cnt: 1, static: { root, base: '/files' } });
  const before = node.megabytes;
  const [response, abandoned] = await times(2, () => open(`${node.url}/files/huge`));
  const marks = new Marks();
  const blocker = node.send('/block', marks.options);
  await marks.reached('blocked');
  let size = 0;
  for await (const piece of response) size += piece.length;
  expect([size, node.megabytes - before < 150]).toEqual([2 ** 30, true]);
  marks.openGate();
  await blocker;

  const descriptors = `/proc/${(await node.workerPids())[0]}/fd`;
  const holdsFile = () =>
    execFileSync('ls', ['-l', descriptors], { encoding: 'utf8' }).includes('huge');
  expect(holdsFile()).toBe(true);
  abandoned.destroy();
  await expect.poll(holdsFile).toBe(false);
});

test('a file that shrinks on its way out leaves a broken response', async () => {
  const root = temporaryFolder({ huge: '' });
  truncateSync(join(root, 'huge'), 2 ** 28);
  const response = await open(`${(await startNode({ static: root })).url}/huge`);
  truncateSync(join(root, 'huge'), 0);
  await expect(response.toArray()).rejects.toThrow('aborted');
});
