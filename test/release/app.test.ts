// An app that was written for the release. It runs there too, which shows that it asks no more.
import { cpSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import protobuf from 'protobufjs';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../support/cleanup.js';
import { RawClient } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { ROOT } from '../support/processes.js';
import { SECRET, startNode, startProxy } from '../support/servers.js';
import { openSocket } from '../support/websockets.js';
import { FIXTURES, needsRelease, outputOf, RELEASE, withCookiesOf } from './support.js';

const compilerOptions = {
  strict: true,
  noEmit: true,
  target: 'es2023',
  module: 'nodenext',
  types: ['node'],
};

/** The app in a project of its own, in which the build in `root` is installed. */
function projectWith(root) {
  const project = temporaryFolder({
    'package.json': JSON.stringify({ type: 'module' }),
    'tsconfig.json': JSON.stringify({ compilerOptions, exclude: ['**/*.test.ts'] }),
  });
  cpSync(join(FIXTURES, 'shop'), project, { recursive: true });
  mkdirSync(join(project, 'node_modules/@types'), { recursive: true });
  const install = (name, folder) =>
    symlinkSync(realpathSync(folder), join(project, 'node_modules', name));
  install('netscene', root);
  install('@types/node', join(root, 'node_modules/@types/node'));
  // An upgrade of netscene leaves an app's other dependencies as they were.
  for (const name of ['protobufjs', 'tsx', 'zod'])
    install(name, join(RELEASE, 'node_modules', name));
  return project;
}

describe.for([
  ['the release', RELEASE],
  ["today's code", ROOT],
])('with %s', ([, root]) => {
  needsRelease();

  test("the app and the release's examples compile", async () => {
    const project = projectWith(root);
    // The others need libraries of their own.
    for (const name of ['demo', 'file-browser', 'resp'])
      cpSync(join(RELEASE, 'examples', name), join(project, name), { recursive: true });
    expect(await outputOf(join(ROOT, 'node_modules/.bin/tsc'), ['-p', project])).toEqual([]);
  });

  test('the testing kit, serve(), the RPC client and joinCluster() work', async () => {
    const proxy = await startProxy({}, { root });
    const args = ['--import', 'tsx', 'main.ts', `${proxy.port}`, SECRET];
    expect(await outputOf(process.execPath, args, { cwd: projectWith(root) })).toContain('done');
  });
});

describe.for([
  ['a released node', RELEASE, RELEASE],
  ['a new node', ROOT, ROOT],
  ['a new node, with its own copy of the release', ROOT, RELEASE],
])('on %s, the app', ([, root, imported]) => {
  const ports = {};
  let node = null;

  needsRelease(async () => {
    for (const name of ['sum', 'reverse', 'successor']) ports[name] = await freePort();
    const settings = {
      apps: [{ module: join(projectWith(imported), 'app.ts'), config: { currency: 'USD' } }],
      protocols: Object.entries(ports).map(([name, port]) => ({ name, port })),
      worker_thread_cnt: 1,
    };
    node = await startNode(settings, { root });
  });

  test('answers its routes', async () => {
    for (const [path, status, text] of [
      ['/items/7', 200, '{"next":8}'],
      ['/items/100', 404, 'No such item.'],
      ['/hello/%3Ci%3E', 200, '<b>&#60;i&#62;</b>'],
      ['/hello/nobody', 200, '<b>nobody</b>'],
      ['/pages?page=4', 200, '{"next":5}'],
      ['/pages?page=x', 400, '"field":"page"'],
      ['/files/hours.txt', 200, 'Open daily.'],
      ['/fetch/below', 200, '/below'],
      ['/old', 200, '{"next":2}'],
      ['/ticks', 200, 'event: tick\ndata: {"left":1}'],
      ['/rpc/', 200, 'Explorer'],
      ['/nothing', 404, '{"missing":"/nothing"}'],
      ['/broken', 500, '{"sorry":true}'],
    ]) {
      expect(await node.send(path), path).toMatchObject({
        status,
        text: expect.stringContaining(text),
      });
    }
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    expect(await node.json('/form', { headers, body: 'a=1' })).toEqual({ a: '1' });
  });

  test('runs its middleware', async () => {
    const headers = { origin: 'https://shop.example', 'accept-encoding': 'gzip' };
    expect((await node.send('/long', { headers })).headers).toMatchObject({
      'access-control-allow-origin': headers.origin,
      'content-encoding': 'gzip',
      'x-shop': 'tea',
    });
  });

  test('keeps a session and a signed cookie', async () => {
    expect((await node.send('/me')).status).toBe(401);
    const login = await node.send('/login', { body: '' });
    expect(login).toMatchObject({ status: 303, headers: { location: '/me' } });
    expect(await node.json('/me', withCookiesOf(login))).toEqual({ user: 'me', basket: ['tea'] });
  });

  test('uses services, the store, a task and a WebSocket', async () => {
    await node.logged('the shop is open');
    const socket = await openSocket(`${node.url}/rooms/orders?user=me`, { protocols: ['v1'] });
    expect(await socket.ask(1)).toBe('me: 1');
    const order = await node.send('/orders', { body: '{"item":"tea","count":2}' });
    expect(order).toMatchObject({ status: 201, json: { number: 1, total: '10 USD' } });
    expect(await socket.next()).toBe('tea');
    await expect.poll(() => node.json('/shipped')).toEqual({ item: 'tea' });
    await expect.poll(() => node.metric('orders_total', 'item="tea"')).toBe(2);
  });

  test('serves functions, by POST and over a WebSocket', async () => {
    const call = { jsonrpc: '2.0', id: 1, method: 'add', params: { a: 1, b: 2 } };
    const reply = { jsonrpc: '2.0', id: 1, result: 3 };
    expect(await node.json('/rpc', { body: JSON.stringify(call) })).toEqual(reply);
    expect(JSON.parse(await (await openSocket(`${node.url}/rpc`)).ask(call))).toEqual(reply);
  });

  test('serves protobuf', async () => {
    // As a client that was generated back then has them.
    const { root: types } = protobuf.parse(`syntax = "proto2";
      message Req { optional int32 type = 1; optional Text payload = 2; }
      message Resp { optional int32 errcode = 1; optional string errmsg = 2; optional Text payload = 3; }
      message Text { optional string text = 1; }`);
    const greet = async (text) => {
      const body = types.lookupType('Req').encode({ type: 11, payload: { text } }).finish();
      return types
        .lookupType('Resp')
        .decode((await node.send('/', { body })).bytes)
        .toJSON();
    };
    expect(await greet('me')).toEqual({ errcode: 0, errmsg: 'OK', payload: { text: 'Hello, me' } });
    expect(await greet('')).toMatchObject({ errcode: 0x40, errmsg: 'Who?' });
  });

  test('serves packets', async () => {
    expect(await new RawClient(ports.sum, '1\n2\nquit\n').closed).toBe('1\n3\n');
    await new RawClient(ports.reverse, '\0\0\0\x03abc').received('\0\0\0\x03cba');
    await new RawClient(ports.successor, 'HAL').received('IBM');
  });
});
