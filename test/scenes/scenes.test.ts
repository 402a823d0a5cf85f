import { beforeAll, describe, expect, test } from 'vitest';
import { GreetReq, GreetResp } from '../fixtures/greet.mjs';
import { inTurn, tally, times } from '../support/clients.js';
import { envelope, proto, unwrap } from '../support/envelopes.js';
import { appSource, Server, startNode } from '../support/servers.js';

describe.each([2, 0])('with worker_thread_cnt %i', (threads) => {
  let node: Server;
  beforeAll(async () => {
    node = await startNode({ worker_thread_cnt: threads });
  });
  const greet = async (message) => {
    const body = envelope(11, GreetReq.encode(GreetReq.fromObject(message)).finish());
    return node.send('/any/path', { body });
  };

  test.each([
    ['/ping', 'text/plain; charset=utf-8', 'pong'],
    ['/bytes/2', 'application/octet-stream', '\x07\x07'],
    ['/params/a%20b/c%2Fd', 'application/json; charset=utf-8', '{"first":"a b","second":"c/d"}'],
    ['/empty', undefined, ''],
  ])('the return value of %s is its body', async (path, type, text) => {
    const reply = await node.send(path);
    expect([reply.status, reply.headers['content-type'], reply.text]).toEqual([200, type, text]);
  });

  test('a scene sees its request', async () => {
    const headers = { 'X-Twice': ['1', '2'], 'X-Forwarded-For': '203.0.113.9' };
    expect(
      await node.json('/inspect?a=1&a=2&b=%C3%A9', { method: 'PUT', headers, body: 'é' }),
    ).toMatchObject({
      method: 'PUT',
      url: '/inspect?a=1&a=2&b=%C3%A9',
      path: '/inspect',
      query: { a: ['1', '2'], b: 'é' },
      headers: { 'x-twice': '1, 2', 'content-length': '2' },
      ip: '127.0.0.1',
      body: 'é',
    });
  });

  test('each request gets an instance of its own', async () => {
    expect(await times(5, () => node.json('/counter'))).toEqual(Array(5).fill({ calls: 1 }));
  });

  test('JSON is read, and bad JSON is a 400', async () => {
    const headers = { 'content-type': 'application/json' };
    expect(await node.json('/json', { headers, body: '[1]' })).toEqual({ got: [1] });
    expect((await node.send('/json', { headers, body: '{' })).status).toBe(400);
  });

  test('an HttpError is answered, and any other error is logged and leaks nothing', async () => {
    expect(await node.send('/teapot')).toMatchObject({ status: 418, text: 'Short and stout.\n' });
    expect(await node.send('/throw')).toMatchObject({
      status: 500,
      text: 'Internal Server Error\n',
    });
    expect(await node.logged('a scene failed')).toMatchObject({
      path: '/throw',
      err: { message: 'a private detail' },
    });
  });

  test('the index page and the 404 are built in', async () => {
    expect((await node.send('/')).text).toContain('netscene is running');
    expect((await node.send('/nothing')).status).toBe(404);
    expect((await node.send('/nothing', { body: 'no envelope' })).status).toBe(404);
  });

  test('the hello scene is built in', async () => {
    const payload = proto.lookupType('NetSceneHelloReq').encode({ reqData0: 7 }).finish();
    const reply = await node.send('/', { body: envelope(1, payload) });
    const { errcode, errmsg, netSceneRespBuff } = unwrap(reply);
    expect([errcode, errmsg, reply.headers['content-type']]).toEqual([
      0,
      'OK',
      'application/octet-stream',
    ]);
    expect(proto.lookupType('NetSceneHelloResp').decode(netSceneRespBuff)).toEqual({
      respData0: true,
      respData1: [7],
    });
  });

  test('a protobuf scene keeps every digit of a 64-bit integer', async () => {
    const reply = unwrap(await greet({ name: 'you', id: '9223372036854775807' }));
    expect(GreetResp.decode(reply.netSceneRespBuff).toJSON()).toEqual({
      text: 'Hello, you',
      id: '9223372036854775807',
    });
  });

  test("a protobuf failure has unixtar's code", async () => {
    expect(unwrap(await greet({ name: 'throw' }))).toEqual({
      errcode: 0x20,
      errmsg: 'Internal Server Error',
    });
    expect(unwrap(await greet({ name: 'database' }))).toEqual({
      errcode: 0x40,
      errmsg: 'No database.',
    });
    expect(unwrap(await node.send('/', { body: envelope(99) })).errcode).toBe(0x80);
    expect(
      unwrap(await node.send('/', { body: envelope(11, Buffer.from([10, 99])) })).errcode,
    ).toBe(0x80);
  });

  test('a POST route wins over an envelope', async () => {
    expect((await node.send('/ignore', { body: envelope(1) })).text).toBe('unread');
  });
});

test('worker_thread_cnt is shared out among the network workers', async () => {
  const node = await startNode({ net_thread_cnt: 2, worker_thread_cnt: 3 });
  const answers = await inTurn(40, () => node.json('/whoami'));
  expect(Object.keys(tally(answers.map(({ worker }) => worker)))).toHaveLength(2);
  expect(Object.keys(tally(answers.map(({ thread }) => thread)))).toHaveLength(3);
});

const CLASSES = `
  const bytes = { decode: (data) => data, encode: (data) => ({ finish: () => Buffer.from(data) }) };
  const custom = (route) => class extends netscene.NetSceneCustom { static route = route; doScene() {} };
  const typed = (type) => class extends netscene.NetSceneProtobuf {
    static type = type; static request = bytes; static response = bytes;
    doScene() { return 'mine'; }
  };`;

test('the built-in scenes can be replaced', async () => {
  const source = appSource(
    `app.get('/', () => 'home').notFound(() => 'lost').register(typed(1));`,
    CLASSES,
  );
  const node = await startNode({ app: 'app.mjs' }, { files: { 'app.mjs': source } });
  expect((await node.send('/')).text).toBe('home');
  expect(await node.send('/nothing')).toMatchObject({ status: 404, text: 'lost' });
  expect(String(unwrap(await node.send('/', { body: envelope(1) })).netSceneRespBuff)).toBe('mine');
});

test.each([
  [
    `app.register(class A extends custom('GET /x') {}, class B extends custom('GET /x') {})`,
    /A .* and B .* same route/,
  ],
  [
    'app.register(class A extends typed(11) {}, class B extends typed(11) {})',
    /B and A both have type 11/,
  ],
  ['app.register(class A extends typed(5) {})', /A has type 5, but 0 to 10 are reserved/],
  ['app.register(class A extends netscene.NetSceneCustom {})', /A needs a static route/],
  [`throw new Error('no database')`, /no database\n +at .*app\.mjs:\d+/],
  ['process.exit(4)', /ended while it loaded: exit code 4/],
])('start-up stops at: %s', async (body, message) => {
  const node = new Server(
    'node-server',
    { app: 'app.mjs' },
    { files: { 'app.mjs': appSource(body, CLASSES) } },
  );
  expect(await node.exited).toBe(1);
  expect(node.stderr).toMatch(message);
  expect(node.stderr).not.toContain('node:internal');
  expect(node.family()).toEqual([]);
});
