import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cleanUp } from '../support/cleanup.js';
import { inTurn, send } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { addNode, appSource, Server, startNode, startProxy } from '../support/servers.js';

const files = {
  'app.mjs': appSource(`app.get('/', (req) => {
    const log = req.service(netscene.Logger);
    log.debug('hidden');
    log.info({ headers: req.headers, password: 'hush' }, 'from the scene');
    log.named('db').debug('a query');
    console.log('plain');
  });`),
};
const read = (server, name) =>
  existsSync(join(server.folder, name)) ? readFileSync(join(server.folder, name), 'utf8') : '';

test('each logger has its level and sinks, one request id runs through all, and secrets stay out', async () => {
  const syslog = createSocket('udp4').bind(0, '127.0.0.1');
  cleanUp(() => syslog.close());
  await once(syslog, 'listening');
  const proxy = await startProxy({ log: { access: true } });
  const loggers = {
    access: { sinks: 'access.log' },
    app: { sinks: ['stderr', 'app.log'] },
    db: { level: 'debug', sinks: `syslog://127.0.0.1:${syslog.address().port}` },
  };
  const node = await addNode(proxy, { app: 'app.mjs', log: { access: true, loggers } }, { files });
  const traceparent = '00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01';
  const [[datagram]] = await Promise.all([
    once(syslog, 'message'),
    proxy.send('/', { headers: { traceparent, authorization: 'hush', cookie: 'hush' } }),
  ]);
  const { requestId } = await proxy.logged('request');

  expect(String(datagram)).toMatch(
    new RegExp(
      `^<31>1 \\S+ \\S+ netscene ${node.pid} - - \\{.*"name":"db","requestId":"${requestId}","msg":"a query"`,
    ),
  );
  await expect.poll(() => read(node, 'access.log')).toContain(requestId);
  await expect.poll(() => read(node, 'app.log')).toMatch(/"msg":"plain"}\n$/);
  await expect.poll(() => node.stderr).toBe(read(node, 'app.log'));
  expect(JSON.parse(node.stderr.split('\n')[0])).toMatchObject({
    name: 'app',
    requestId,
    headers: { traceparent },
  });
  expect(node.stderr).not.toMatch(/hush|hidden/);
  expect(new Set(node.logs.map(({ name }) => name))).toEqual(new Set(['node']));
});

test('a log file is reopened on SIGUSR2', async () => {
  const port = await freePort();
  const node = new Server(
    'node-server',
    { port, log: { access: true } },
    { env: { NETSCENE_LOG_SINKS: 'node.log' } },
  );
  await expect.poll(() => read(node, 'node.log')).toContain('is ready');
  renameSync(join(node.folder, 'node.log'), join(node.folder, 'node.log.1'));
  node.signalAll('SIGUSR2');
  await expect.poll(() => existsSync(join(node.folder, 'node.log'))).toBe(true);
  await send(`http://127.0.0.1:${port}/`);
  node.signal('SIGTERM');
  expect([await node.exited, node.lines]).toEqual([0, []]);
  expect(read(node, 'node.log')).toMatch(/"name":"access"/);
});

test('a full disk does not stop serving, and is reported once', async () => {
  const node = await startNode({ log: { access: true, sinks: ['stdout', '/dev/full'] } });
  expect(await inTurn(50, async () => (await node.send('/ping')).text)).toEqual(
    Array(50).fill('pong'),
  );
  await expect.poll(() => node.stderr).toMatch(/^cannot write to \/dev\/full.*ENOSPC.*\n$/);
});

test('--silent prints nothing, and a log file that cannot be opened stops the start', async () => {
  const port = await freePort();
  const silent = new Server(
    'node-server',
    { port, app: 'app.mjs', log: { access: true } },
    { files, args: ['--silent'] },
  );
  await expect.poll(async () => (await send(`http://127.0.0.1:${port}/`)).status).toBe(200);
  silent.signal('SIGTERM');
  expect([await silent.exited, silent.lines, silent.stderr]).toEqual([0, [], '']);
  const lost = new Server(
    'launchproxy',
    {},
    { args: ['--log-file', join(silent.folder, 'absent/log')] },
  );
  expect([await lost.exited, lost.stderr]).toEqual([
    2,
    expect.stringContaining('cannot open the log file'),
  ]);
});
