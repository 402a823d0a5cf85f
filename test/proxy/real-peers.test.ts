import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:tls';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { authority } from '../support/certificates.js';
import { head, inTurn, keepAliveAgent, RawClient, tally } from '../support/clients.js';
import { needs } from '../support/needs.js';
import {
  addNode,
  appSource,
  httpUpstream,
  listening,
  rawUpstream,
  startNode,
  startProxy,
} from '../support/servers.js';

const OK = 'HTTP/1.1 200 OK\r\n';
const SIZED = 'Content-Length: 2\r\n';
const CHUNKED = 'Transfer-Encoding: chunked\r\n';
const CHUNKS = '2\r\nok\r\n0\r\n\r\n';
/** Each has the body "ok", and the header A if there is a third column. */
const SLOPPY = [
  ['bare LFs', 'HTTP/1.1 200 OK\nA: b\nContent-Length: 2\n\nok', 'b'],
  ['a bare LF at the end', `${OK}${SIZED}\nok`],
  ['bare LFs in chunks', `${OK}${CHUNKED}\r\n2\nok\n0\n\n`],
  ['chunks and a length', `${OK}Content-Length: 1\r\n${CHUNKED}\r\n${CHUNKS}`],
  ['a length twice', `${OK}${SIZED}${SIZED}\r\nok`],
  ['chunked twice', `${OK}${CHUNKED}${CHUNKED}\r\n${CHUNKS}`],
  ['the identity coding', `${OK}Transfer-Encoding: identity\r\n${SIZED}\r\nok`],
  ['chunks in HTTP/1.0', `HTTP/1.0 200 OK\r\n${CHUNKED}\r\n${CHUNKS}`],
  ['a padded chunk size', `${OK}${CHUNKED}\r\n2  ; a = b\r\nok\r\n0\r\n\r\n`],
  ['a length in a trailer', `${OK}${CHUNKED}\r\n2\r\nok\r\n0\r\n${SIZED}\r\n`],
  ['a folded line', `${OK}A: b\r\n c\r\n${SIZED}\r\nok`, 'b c'],
  ['a space before the colon', `${OK}A : b\r\n${SIZED}\r\nok`, 'b'],
  ['control characters', `${OK}A: b\x01c\rD: e\r\n${SIZED}\r\nok`, 'b c D: e'],
  ['lines that are no headers', `${OK}junk\r\nA b: c\r\n${SIZED}\r\nok`],
  ['an odd status line', `\r\nhttp/1.2  200.1  OK\r\n${SIZED}\r\nok`],
];
const CANNED = {
  ...SLOPPY.map(([, text]) => text),
  tidy: `HTTP/1.1 103 Early Hints\r\n\r\n${OK}${CHUNKED}\r\n${CHUNKS}`,
  lengths: `${OK}${SIZED}Content-Length: 3\r\n\r\nok`,
  ssh: 'SSH-2.0-OpenSSH\r\n',
};

function forwardingNode(url, options?) {
  const source = appSource(
    `app.all('/*', (req, res) => netscene.forward(req, res, '${url}' + req.url));`,
  );
  return startNode(
    { app: 'app.mjs', worker_thread_cnt: 1 },
    { files: { 'app.mjs': source }, ...options },
  );
}

describe.each([
  [
    'a proxy',
    ({ port }, ca?) => startProxy({ webservers: { port, tls: Boolean(ca) }, upstream_tls: { ca } }),
  ],
  [
    "a node's forward",
    ({ port }, ca?) =>
      forwardingNode(
        `${ca ? 'https' : 'http'}://127.0.0.1:${port}`,
        ca && { env: { NODE_EXTRA_CA_CERTS: ca } },
      ),
  ],
])('%s', (_name, start) => {
  let server: Awaited<ReturnType<typeof start>>;
  const sockets = [];
  beforeAll(async () => {
    const upstream = await rawUpstream((socket, text) => {
      sockets.push(socket);
      const echo = `${OK}Content-Length: ${text.length}\r\n\r\n${text}`;
      socket.write(CANNED[text.split(' ')[1].slice(1)] ?? echo, 'latin1');
    });
    server = await start(upstream);
  });
  const raw = (line, ...fields) =>
    new RawClient(server.port, head(line, 'Connection: close', ...fields)).closed;

  test.each(SLOPPY.map(([what, , a], index) => [what, index, a]))(
    'relays a response with %s, and closes its connection',
    async (_what, index, a) => {
      const { status, text, headers } = await server.send(`/${index}`);
      expect([status, text, headers.a]).toEqual([200, 'ok', a]);
      await server.send('/tidy');
      expect(sockets.at(-1)).not.toBe(sockets.at(-2));
      await expect.poll(() => sockets.at(-2).destroyed).toBe(true);
    },
  );

  test('keeps the connection of a tidy response', async () => {
    expect(await inTurn(3, async () => (await server.send('/tidy')).text)).toEqual([
      'ok',
      'ok',
      'ok',
    ]);
    expect(new Set(sockets.slice(-3)).size).toBe(1);
  });

  test.each(['lengths', 'ssh'])(
    'answers 502 where there is no telling what is meant: %s',
    async (name) => {
      expect((await server.send(`/${name}`)).status).toBe(502);
    },
  );

  test('escapes the raw UTF-8 that curl sends', async (context) => {
    needs(context, 'curl', 'curl');
    const { stdout } = await promisify(execFile)('curl', [
      '-s',
      '--noproxy',
      '*',
      `${server.url}/?q=café`,
    ]);
    expect(stdout).toContain('GET /?q=caf%C3%A9 HTTP/1.1\r\n');
  });

  test('tidies a request line, and takes a registered method', async () => {
    expect(await raw('CHECKIN  /a ')).toContain('CHECKIN /a HTTP/1.1\r\n');
    expect(await raw('PACKETS /a')).toMatch(/^HTTP\/1.1 501/);
  });

  test("drops look-alikes and a stranger's prefix, and keeps other underscores", async () => {
    const forged = ['X_Forwarded_For', 'X-Forwarded.Host', 'Content_Length', 'X-Forwarded-Prefix'];
    const seen = await raw('GET /', 'Api_Key: kept', ...forged.map((name) => `${name}: /forged`));
    expect(seen).toContain('kept');
    expect(seen).not.toMatch(/forged|prefix/i);
  });

  test.each(['NTLM', 'negotiate'])(
    'gives no other client a connection that %s has logged in',
    async (scheme) => {
      await server.send('/', {
        agent: keepAliveAgent(),
        headers: { authorization: `${scheme} abc` },
      });
      await server.send('/');
      expect(sockets.at(-1)).not.toBe(sockets.at(-2));
    },
  );

  test("relays a TLS upstream's early answer to an upload", async (context) => {
    const ca = authority(context);
    const { cert, key } = ca.issue();
    const refusal = 'HTTP/1.1 413 Too Large\r\nConnection: close\r\nContent-Length: 2\r\n\r\nno';
    const upstream = createServer({ cert: readFileSync(cert), key: readFileSync(key) }, (socket) =>
      socket
        .setNoDelay()
        .on('error', () => {})
        .once('data', () => socket.write(refusal, () => socket.destroy())),
    );
    const front = await start(await listening(upstream), ca.file);
    const options = { body: Buffer.alloc(900_000), agent: keepAliveAgent() };
    const replies = await inTurn(20, () => front.send('/', options));
    expect(tally(replies.map(({ status, text }) => `${status} ${text}`))).toEqual({ '413 no': 20 });
  });
});

test('a guard sees one path, whether UTF-8 comes raw or escaped, directly or over a link', async () => {
  const source =
    appSource(`app.use((req, res, next) => req.path === '/caf%C3%A9' ? res.status(403) : next());
    app.get('/{name}', (req) => [req.params.name, req.query.q]);`);
  const proxy = await startProxy();
  const node = await addNode(proxy, { app: 'app.mjs' }, { files: { 'app.mjs': source } });
  for (const { port } of [proxy, node]) {
    const ask = async (target) => {
      const text = await new RawClient(port, head(`GET ${target}`, 'Connection: close')).closed;
      return Buffer.from(text, 'latin1').toString();
    };
    for (const target of ['/caf\xc3\xa9', '/caf%c3\xa9', '/caf%C3%A9'])
      expect(await ask(target)).toMatch(/^HTTP\/1.1 403/);
    expect(await ask('/th\xc3\xa9?q=\xc3\xa0')).toContain('["thé","à"]');
    expect(await ask('/caf\xe9')).toMatch(/^HTTP\/1.1 400/);
  }
});

describe('a login in two steps on one connection', () => {
  let proxy: Awaited<ReturnType<typeof startProxy>>;
  const users = new Map();
  beforeAll(async () => {
    const challenged = new WeakSet();
    const server = () =>
      httpUpstream(({ socket, headers }, response) => {
        const [, step] = headers.authorization?.split(' ') ?? [];
        if (step === 'hello') challenged.add(socket);
        else if (step && challenged.has(socket)) users.set(socket, step);
        response.writeHead(users.has(socket) ? 200 : 401).end(users.get(socket) ?? 'nobody');
      });
    proxy = await startProxy({
      webservers: [await server(), await server()],
      trusted_proxies: '127.0.0.2',
    });
  });
  function client(localAddress = '127.0.0.1') {
    const agent = keepAliveAgent({ maxSockets: 1, localAddress });
    const ask = async (step?) =>
      (await proxy.send('/', { agent, headers: step ? { authorization: `NTLM ${step}` } : {} }))
        .text;
    return { agent, ask };
  }

  test('belongs to its client, and ends with it', async () => {
    const [ann, bob] = [client(), client()];
    await Promise.all([ann.ask('hello'), bob.ask('hello')]);
    expect([await ann.ask('ann'), await bob.ask('bob')]).toEqual(['ann', 'bob']);
    expect(await inTurn(4, () => client().ask())).toEqual(Array(4).fill('nobody'));
    expect([await ann.ask(), await ann.ask(), await bob.ask()]).toEqual(['ann', 'ann', 'bob']);
    ann.agent.destroy();
    await expect
      .poll(() => [...users].filter(([socket]) => !socket.destroyed).map(([, user]) => user))
      .toEqual(['bob']);
  });

  test("is not kept for a balancer, whose next request may be anyone's", async () => {
    const { ask } = client('127.0.0.2');
    expect([await ask('hello'), await ask('cy'), await ask(), await ask('other')]).toEqual([
      'nobody',
      'cy',
      'nobody',
      'nobody',
    ]);
  });
});
