import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../support/cleanup.js';
import { inTurn, keepAliveAgent, tally, times } from '../support/clients.js';
import { REQUIRE, sqliteSource } from '../support/libraries.js';
import { Marks } from '../support/marks.js';
import { needs } from '../support/needs.js';
import { appSource, listening, startNode } from '../support/servers.js';

const start = (settings, body, preamble = '') =>
  startNode(
    { app: 'app.mjs', max_queue_delay: '1m', ...settings },
    { files: { 'app.mjs': appSource(body, REQUIRE + preamble) } },
  );
const reload = async (node) => expect((await node.command('/api/reload')).status).toBe(200);
const complaints = (node) =>
  node.logs.filter(({ level }) => /warn|error/.test(level)).map(({ msg }) => msg);

/** POSTs to `path` until the returned function is called, which gives the count of each status. */
function keepPosting(node, path) {
  const agent = keepAliveAgent();
  let isOver = false;
  const clients = times(3, async () => {
    const statuses = [];
    while (!isOver && statuses.length < 50_000)
      statuses.push(
        (await node.send(path, { agent, body: 'x' }).catch(({ code }) => ({ status: code })))
          .status,
      );
    return statuses;
  });
  return async () => {
    isOver = true;
    return tally((await clients).flat());
  };
}

async function stop(node) {
  node.signal('SIGTERM');
  expect(await node.exited).toBe(0);
}

/** Each request starts whatever native work is not under way yet, and waits for none of it. */
const NATIVE_APP = `
  const work = {
    bcrypt: () => bcrypt.hash('secret', 10),
    argon2: () => argon2.hash('secret', { memoryCost: 16384, parallelism: 1 }),
    sharp: () => sharp({ create: { width: 600, height: 600, channels: 3, background: 'red' } }).blur(5).png().toBuffer(),
    libsql: () => remote.exec('with recursive c(x) as (select 1 union all select x + 1 from c where x < 200000) select count(*) from c'),
  };
  const busy = new Set();
  const startWork = () => {
    for (const [name, run] of Object.entries(work))
      if (!busy.has(name) && busy.add(name)) Promise.resolve(run()).then(() => busy.delete(name));
  };
  app.post('/work', async () => {
    startWork();
    await new Promise((resolve) => setTimeout(resolve, 10));
    return local.prepare('select 1 as one').get();
  });
  app.post('/exit', () => (startWork(), process.exit(1)));
  app.post('/throw', () => void (startWork(), setImmediate(() => { throw new Error('stray'); })));
  app.post('/hang', () => { startWork(); for (;;); });`;

function startNative(context, settings) {
  needs(context, 'g++', 'g++');
  return start(
    settings,
    NATIVE_APP,
    `const [bcrypt, argon2, sharp] = ['bcrypt', 'argon2', 'sharp'].map(require);
    process.on('uncaughtException', () => process.exit(1));
    const remote = new (require('libsql/promise'))(':memory:');
    const local = new (${sqliteSource()})(':memory:');`,
  );
}

describe('with bcrypt, argon2, sharp, libsql and better-sqlite3 at work', {
  timeout: 240_000,
}, () => {
  test.for([2, 0])('reloads and a stop fail no request (%i threads)', async (threads, context) => {
    const node = await startNative(context, { worker_thread_cnt: threads });
    const finish = keepPosting(node, '/work');
    await inTurn(4, () => reload(node));
    expect(Object.keys(await finish())).toEqual(['200']);
    await node.send('/work', { body: 'x' });
    await stop(node);
    expect([complaints(node), node.stderr]).toEqual([[], '']);
  });

  test("a thread's death costs no other request", async (context) => {
    const node = await startNative(context, { request_timeout: '3s' });
    const [worker] = await node.workerPids();
    const finish = keepPosting(node, '/work');
    for (const [index, path] of ['/exit', '/throw'].entries()) {
      expect((await node.send(path, { body: 'x' })).status).toBe([500, 200][index]);
      await expect.poll(() => node.metric('netscene_node_thread_restarts_total')).toBe(index + 1);
      await expect
        .poll(async () => (await node.status()).workers)
        .toMatchObject([{ pid: worker, threads: 2 }]);
    }
    expect(Object.keys(await finish())).toEqual(['200']);

    expect((await node.send('/hang', { body: 'x' })).status).toBe(504);
    await node.logged('replacing its network worker');
    await expect.poll(() => node.family().map(({ pid }) => pid)).not.toContain(worker);
    expect((await node.send('/work', { body: 'x' })).json).toEqual({ one: 1 });
    expect(await node.metric('netscene_worker_restarts_total')).toBe(0);
  });
});

describe.each([2, 0])('with worker_thread_cnt %i', (threads) => {
  test('pino loses no line to reloads, a lost thread or a stop', async () => {
    const folder = temporaryFolder();
    const node = await start(
      { worker_thread_cnt: threads },
      `app.post('/log', () => { for (const log of logs) log.info('served'); });
      app.post('/exit', () => process.exit(1));`,
      `const pino = require('pino');
      const logs = [
        pino(pino.destination({ dest: '${folder}/buffered', sync: false, minLength: 4096 })),
        pino(pino.transport({ target: 'pino/file', options: { destination: '${folder}/transport' } })),
        pino({ name: 'own' }),
      ];`,
    );
    const finish = keepPosting(node, '/log');
    await inTurn(2, () => reload(node));
    const { 200: served, ...failed } = await finish();
    expect(failed).toEqual({});
    await inTurn(10, () => node.send('/log', { body: 'x' }));
    await node.send('/exit', { body: 'x' }).catch(() => {});
    await inTurn(10, () => node.send('/log', { body: 'x' }));
    await stop(node);
    const count = (text) => text.match(/"served"/g).length;
    const outputs = ['buffered', 'transport'].map((name) =>
      readFileSync(join(folder, name), 'utf8'),
    );
    expect([...outputs, node.lines.join()].map(count)).toEqual(Array(3).fill(served + 20));
  });

  test('stop handlers run as in a process, after the last request', async () => {
    const marks = new Marks();
    const node = await start(
      { worker_thread_cnt: Math.min(threads, 1), shutdown_timeout: '1h' },
      `app.post('/wait', async () => {
        mark('waiting');
        while (!fs.existsSync('${marks.file}.open')) await sleep(10);
      });
      app.onStop(() => mark('onStop'));`,
      `const fs = require('node:fs');
      const { setTimeout: sleep } = require('node:timers/promises');
      const mark = (text) => fs.appendFileSync('${marks.file}', text + '\\n');
      process.on('SIGTERM', async () => mark(await sleep(20, 'async SIGTERM')));
      process.on('SIGTERM', () => void setTimeout(mark, 1500, 'late SIGTERM'));
      process.on('SIGINT', () => mark('SIGINT'));
      process.once('beforeExit', () => setTimeout(mark, 300, 'beforeExit'));
      process.on('exit', () => mark('exit'));
      // None of these may keep it from ending.
      setInterval(() => {}, 3_600_000);
      (function poll() { setTimeout(poll, 5); })();
      require('node:net').createServer().listen(0, '127.0.0.1');
      new (require('node:worker_threads').Worker)('setInterval(() => {}, 1000)', { eval: true });`,
    );
    const ending = ['onStop', 'async SIGTERM', 'late SIGTERM', 'beforeExit', 'exit'];
    await reload(node);
    await marks.reached('exit');
    const slow = node.send('/wait', { body: 'x' });
    await marks.reached('waiting');
    node.signalAll('SIGTERM');
    await node.logged('stopping');
    marks.openGate();
    expect([(await slow).status, await node.exited]).toEqual([200, 0]);
    expect(marks.all).toEqual([...ending, 'waiting', ...ending]);
  });

  test("a handler's reply on an open socket is waited for, and a loop that never pauses is not", async () => {
    const { port } = await listening(
      createServer((socket) =>
        socket.on('data', () => setTimeout(() => socket.write('bye'), 2500)),
      ),
    );
    const node = await start(
      { worker_thread_cnt: Math.min(threads, 1), shutdown_timeout: '1h' },
      '',
      `const socket = require('node:net').connect(${port}, '127.0.0.1');
      await require('node:events').once(socket, 'connect');
      require('node:dgram').createSocket('udp4').bind(0, '127.0.0.1');
      process.on('SIGTERM', () => void socket.on('data', (text) => console.log('got ' + text)).write('quit'));
      process.on('exit', () => console.log('exited'));
      (async () => { for (;;) await require('node:fs/promises').readFile('/dev/null'); })();`,
    );
    await stop(node);
    await Promise.all([node.logged('got bye'), node.logged('exited')]);
    expect([complaints(node), node.stderr]).toEqual([[], '']);
  });

  test('a handler that exits, or one that never ends, lets a stop finish', async () => {
    const stopWith = async (settings, handler) => {
      const node = await start(
        { worker_thread_cnt: threads, ...settings },
        '',
        `import { exit } from 'node:process';
        process.on('SIGINT', () => { console.log('told'); setInterval(() => {}, 10); ${handler} });`,
      );
      await stop(node);
      await node.logged('told');
    };
    await Promise.all([
      stopWith({ shutdown_timeout: '1h' }, `require('bcrypt').hash('x', 10); exit(0);`),
      stopWith({ shutdown_timeout: '2s' }, ''),
    ]);
  });
});
