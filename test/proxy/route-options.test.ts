import { execFile, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { proxySchema } from '../../packages/proxy/src/config.js';
import { authority } from '../support/certificates.js';
import { head, inTurn, keepAliveAgent, RawClient, tally } from '../support/clients.js';
import { needs } from '../support/needs.js';
import { Child, ROOT } from '../support/processes.js';
import {
  addNode,
  appSource,
  httpUpstream,
  listening,
  startNode,
  startProxy,
} from '../support/servers.js';

const APP = appSource(`app.static('/files', new URL('./public', import.meta.url));
  app.get('/login', async (req) => { (await req.session()).user = 1; return 'in'; });
  app.get('/away', (req, res) => res.redirect('/site/login'));
  app.get('/prefix', (req) => req.headers['x-forwarded-prefix']);
  app.get('/openapi.json', async () => ({ ...(await app.openApi({ title: 't', version: '1' })), security: [] }));
  app.post('/echo', (req, res) => res.header('Length', req.headers['content-length']) && req.bytes());`);

let proxy: Awaited<ReturnType<typeof startProxy>>;
let node: Awaited<ReturnType<typeof startNode>>;
let upstream: Awaited<ReturnType<typeof listening>>;
let tunnel: import('node:net').Socket;

beforeAll(async () => {
  const server = createServer(async (request, response) => {
    const { say, upgrade = 'none', 'content-length': length = 'none' } = request.headers;
    const body = Buffer.concat(await request.toArray().catch(() => []));
    response.writeHead(200, { length, asked: upgrade, ...JSON.parse(say ?? '{}') }).end(body);
  });
  // As Docker does: it reads to the end of the input, and only then answers.
  server.on('upgrade', ({ headers }, socket, early) => {
    tunnel = socket;
    let input = String(early);
    socket.write(
      `HTTP/1.1 101 UPGRADED\r\nConnection: Upgrade\r\nUpgrade: ${headers.upgrade}\r\n\r\n`,
    );
    socket.on('data', (bytes) => {
      input += bytes;
    });
    socket.on('end', () => socket.end(`${headers.upgrade} got ${input}`));
  });
  upstream = await listening(server);
  const stripped = { strip_prefix: true, pool: 'default' };
  proxy = await startProxy({
    webservers: upstream,
    routes: [
      { path: '/app', ...stripped, rewrite_location: true },
      { path: '/plain', ...stripped },
      { path: '/whole', pool: 'default', request_buffering: '300kb' },
      { path: '/exec', pool: 'default', upgrades: ['tcp', 'SPDY/3.1'] },
      { path: '/node', ...stripped, pool: 'nodes' },
      {
        path: '/both',
        ...stripped,
        pool: 'nodes',
        rewrite_location: true,
        request_buffering: true,
      },
    ],
  });
  const files = { 'app.mjs': APP, 'public/docs/index.html': 'docs' };
  node = await addNode(
    proxy,
    { apps: [{ module: 'app.mjs', base: '/site' }], pool: 'nodes' },
    { files },
  );
});

describe('rewrite_location', () => {
  const said = async (path, fields) =>
    (await proxy.send(path, { headers: { host: 'a.test', say: JSON.stringify(fields) } })).headers;

  test.each([
    ['/graph?a=/b#c', '/app/graph?a=/b#c'],
    ['/apple', '/app/apple'],
    ['/app/graph', '/app/graph'],
    ['https://A.test/graph', 'https://A.test/app/graph'],
    ['//a.test', '//a.test/app/'],
    ['http://127.0.0.1:PORT/graph', '/app/graph'],
    ['http://a.test:PORT/graph', '/app/graph'],
    ['https://other.test/graph', 'https://other.test/graph'],
    ['../graph', '../graph'],
  ])('turns %s into %s', async (location, expected) => {
    const fields = { location: location.replace('PORT', String(upstream.port)) };
    expect((await said('/app/x', fields)).location).toBe(expected);
  });

  test('mends a slash added to a path that starts like the prefix', async () => {
    expect((await said('/app/app', { location: '/app/' })).location).toBe('/app/app/');
  });

  test('mends other places too, and only where it is set', async () => {
    const fields = {
      'content-location': '/a',
      refresh: '0; url=/b',
      'set-cookie': ['a=1; path=/admin; Secure', 'b=2; Path=/'],
    };
    expect(await said('/plain', fields)).toMatchObject(fields);
    expect(await said('/app', fields)).toMatchObject({
      'content-location': '/app/a',
      refresh: '0; url=/app/b',
      'set-cookie': ['a=1; path=/app/admin; Secure', 'b=2; Path=/'],
    });
  });
});

describe('a node behind a stripped prefix', () => {
  const headers = { 'x-forwarded-prefix': '/forged', connection: 'close' };

  test.each(['/node', '/both'])('keeps its redirects and its session within %s', async (prefix) => {
    const get = async (path) => (await proxy.send(`${prefix}/site${path}`, { headers })).headers;
    expect((await get('/files/docs?a')).location).toBe(`${prefix}/site/files/docs/?a`);
    expect((await get('/login'))['set-cookie'][0]).toContain(`Path=${prefix}/site;`);
  });

  test("names the prefix in OpenAPI's servers", async () => {
    expect((await proxy.json('/node/site/openapi.json')).servers).toEqual([{ url: '/node/site' }]);
    expect((await node.json('/site/openapi.json', { headers })).servers).toEqual([
      { url: '/site' },
    ]);
  });

  test("leaves an app's own redirect to rewrite_location", async () => {
    expect((await proxy.send('/node/site/away')).headers.location).toBe('/site/login');
    expect((await proxy.send('/both/site/away')).headers.location).toBe('/both/site/login');
  });

  test("heeds no stranger's prefix, though its app can read it", async () => {
    expect((await node.send('/site/files/docs', { headers })).headers.location).toBe(
      '/site/files/docs/',
    );
    expect((await node.send('/site/prefix', { headers })).text).toBe('/forged');
  });

  test("heeds a trusted proxy's, if it is a plain path", async () => {
    node.reconfigure({ trusted_proxies: '127.0.0.2' });
    await node.command('/api/reload');
    const locationFor = async (prefix) =>
      (
        await node.send('/site/files/docs', {
          headers: { 'x-forwarded-prefix': prefix },
          localAddress: '127.0.0.2',
        })
      ).headers.location;
    expect(await locationFor('/outer/')).toBe('/outer/site/files/docs/');
    for (const prefix of ['//other.test', '/\\other.test', '/a;b', '/..', 'https://other.test'])
      expect(await locationFor(prefix)).toBe('/site/files/docs/');
  });
});

describe('request_buffering', () => {
  test.each([
    ['/whole', 10],
    ['/whole', 300 * 1024],
    ['/both/site/echo', 900_000],
  ])('sends chunks to %s as %i bytes with a length', async (path, size) => {
    const body = randomBytes(size);
    const reply = await proxy.send(path, { body: [body.subarray(0, 5), body.subarray(5)] });
    expect([reply.headers.length, reply.bytes.equals(body)]).toEqual([String(size), true]);
  });

  test('refuses a body past its bound, and leaves other routes streaming', async () => {
    const [big, agent] = [Buffer.alloc(300 * 1024 + 1), keepAliveAgent()];
    for (const body of [big, [big]])
      expect(await proxy.send('/whole', { body, agent })).toMatchObject({
        status: 413,
        text: expect.stringContaining('307200 bytes'),
      });
    expect((await proxy.send('/plain', { body: [big] })).headers.length).toBe('none');
  });

  test('takes a body without a length over HTTP/2, and a raw target', async (context) => {
    needs(context, 'curl', 'curl');
    const ca = authority(context);
    const routes = { pool: 'default', request_buffering: true };
    const { url } = await startProxy({
      webservers: upstream,
      routes,
      tls: { folder: ca.issue().folder },
    });
    const flags = ['-si', '--http2', '--noproxy', '*', '--cacert', ca.file, '-T', '-'];
    const curl = promisify(execFile)('curl', [...flags, `${url}/a?q=é`]);
    curl.child.stdin.end('a'.repeat(200_000));
    expect((await curl).stdout.slice(0, 200)).toMatch(/HTTP\/2 200.*\nlength: 200000\r/s);
  });

  test('gives its memory back', async () => {
    const options = { body: Buffer.alloc(10 * 1024 * 1024), agent: keepAliveAgent() };
    const statuses = await inTurn(
      28,
      async () => (await proxy.send('/both/nowhere', options)).status,
    );
    expect(tally(statuses)[503]).toBeUndefined();
  });

  test('lets Django read a chunked POST, through a proxy or a forward', async (context) => {
    const isMissing = spawnSync('/usr/bin/python3', ['-c', 'import django']).status !== 0;
    context.skip(isMissing, "needs Debian's python3-django");
    const django = new Child('/usr/bin/python3', [join(ROOT, 'test/fixtures/django-echo.py')]);
    const port = Number(await once(django.process.stdout, 'data'));
    const source = appSource(`app.post('/', (req, res) =>
      netscene.forward(req, res, 'http://127.0.0.1:${port}', { requestBuffering: true }));`);
    const fronts = await Promise.all([
      startProxy({ webservers: { port }, routes: { pool: 'default', request_buffering: 'on' } }),
      startNode({ app: 'app.mjs', worker_thread_cnt: 1 }, { files: { 'app.mjs': source } }),
    ]);
    for (const front of fronts)
      expect((await front.send('/', { body: ['a', Buffer.alloc(200_000)] })).text).toBe('200001');
  });
});

describe('upgrades', () => {
  const asking = (line, protocol, ...fields) =>
    new RawClient(proxy.port, head(line, 'Connection: Upgrade', `Upgrade: ${protocol}`, ...fields));

  test('a tunnel opens after a late body, and stays open for a client that has closed its half', async () => {
    const client = asking('POST /exec', 'tcp', 'Content-Length: 2', 'Expect: 100-continue');
    await client.received('100 Continue');
    await client.write('{}').received('101 Switching');
    client.socket.end('\x88input', 'utf8');
    expect(await client.closed).toMatch(/Upgrade: tcp\r\n\r\ntcp got (\{\})?\xc2\x88input$/);
  });

  test('only what the route names is offered, as the file spells it', async () => {
    const client = asking('POST /exec', 'h2c, spdy/3.1');
    await client.received('Upgrade: SPDY/3.1\r\n');
    client.socket.resetAndDestroy();
    await expect.poll(() => tunnel.destroyed).toBe(true);
    await asking('GET /exec', 'h2c').received('asked: none');
    await asking('GET /plain', 'tcp').received('asked: none');
  });
});

test.each([
  [{ routes: { pool: 'a', upgrades: 'H2C' } }, 'never sees'],
  [{ routes: { pool: 'a', upgrades: 'HTTP/2.0' } }, 'never sees'],
  [{ routes: { pool: 'a', upgrades: 'a\r\nb' } }, 'Write a protocol'],
  [{ routes: { pool: 'a', request_buffering: '1gb' } }, 'from 1kb to 128mb'],
  [{ sticky_cookie: 'a b' }, 'Write a cookie name'],
  [{ sticky_cookie: { name: 'a', path: '/; Secure' } }, 'Write a path'],
  [{ sticky_cookie: { name: 'a', same_site: 'none', secure: false } }, 'browsers refuse'],
  [{ health_check: { host: 'a\r\nb' } }, 'Write a host name'],
])('%j is refused', (settings, message) => {
  expect(proxySchema('.').safeParse(settings).error.issues[0].message).toContain(message);
});

test("a reload sets the sticky cookie's attributes, and keeps its value", async () => {
  const cookie = async (path) => (await proxy.send(path)).headers['set-cookie'][0];
  proxy.reconfigure({ sticky_cookie: 'home' });
  await proxy.command('/api/reload');
  const [pair] = (await cookie('/plain')).split(';');
  proxy.reconfigure({
    sticky_cookie: { name: 'home', same_site: 'None', domain: 'a.test', max_age: '7d' },
    pools: { name: 'nodes', sticky_cookie: { name: 'own', path: '/node' } },
  });
  await proxy.command('/api/reload');
  const attributes = 'HttpOnly; SameSite=None; Secure; Domain=a.test; Max-Age=604800';
  expect(await cookie('/plain')).toBe(`${pair}; Path=/; ${attributes}`);
  expect(await cookie('/node')).toMatch(new RegExp(`^own=\\w+; Path=/node; ${attributes}$`));
});

test('a server in two pools has a check in each, and is drained as one', async () => {
  const checks = new Set();
  const { port } = await httpUpstream(({ url, headers, socket }, response) => {
    checks.add(`${headers.host}${url}`);
    if (url === '/sloppy') socket.end('HTTP/1.0 200 OK\nA : b\n\n');
    else response.writeHead(url === '/ill' ? 500 : 200).end();
  });
  const id = `127.0.0.1:${port}`;
  const front = await startProxy({
    // A name to netscene, which the resolver turns into 127.0.0.1 without asking anyone.
    webservers: [
      { ip: '0x7f.1', port },
      { port, pool: 'b' },
    ],
    routes: { path: '/b', pool: 'b' },
    health_check: { path: '/sloppy', interval: '30ms', failures: 1 },
    pools: { name: 'b', health_check: { path: '/ill', host: 'b.test' } },
  });
  const states = async () =>
    Object.fromEntries((await front.nodes()).map((one) => [one.id, one.state]));
  await expect.poll(() => [...checks].sort()).toEqual([`0x7f.1:${port}/sloppy`, 'b.test/ill']);
  await expect.poll(states).toEqual({ [id]: 'up', [`${id}@b`]: 'down' });
  expect([(await front.send('/')).status, (await front.send('/b')).status]).toEqual([200, 503]);

  front.reconfigure({ health_check: undefined, pools: undefined });
  await front.command('/api/reload');
  expect((await front.send('/b')).status).toBe(200);
  await front.command(`/api/nodes/${id}/drain`);
  expect(await states()).toEqual({ [id]: 'draining', [`${id}@b`]: 'draining' });
  front.reconfigure({ webservers: { port } });
  await front.command('/api/reload');
  expect(await states()).toEqual({ [id]: 'draining' });
});
