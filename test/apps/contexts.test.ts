import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeAll, describe, expect, test } from 'vitest';
import { head, keepAliveAgent, RawClient, times } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { ROOT } from '../support/processes.js';
import { httpUpstream, startNode } from '../support/servers.js';
import { openSocket } from '../support/websockets.js';

describe.each([1, 0])('with worker_thread_cnt %i', (threads) => {
  let node: Awaited<ReturnType<typeof startNode>>;
  let port: number;
  /** What Sentry's stand-in has been sent, as "error by user". */
  const reports = [];
  beforeAll(async () => {
    const sentry = await httpUpstream(async (request, response) => {
      for (const line of (await text(request)).split('\n')) {
        const { exception, user } = JSON.parse(line || '{}');
        if (exception) reports.push(`${exception.values[0].value} by ${user?.id ?? 'nobody'}`);
      }
      response.end('{}');
    });
    port = await freePort();
    const config = { dsn: `http://key@127.0.0.1:${sentry.port}/1` };
    node = await startNode({
      worker_thread_cnt: threads,
      max_queue_delay: '1m',
      apps: [{ module: join(ROOT, 'test/fixtures/contexts.mjs'), config }],
      protocols: [{ name: 'lines', port }],
    });
  });
  const ask = async (path, options = {}) => (await node.send(path, options)).text;

  test('a request sees its own user, to the last byte of a stream', async () => {
    const agent = keepAliveAgent();
    for (let round = 0; round < 5; round++) {
      await times(30, async (index) => {
        const name = index % 3 ? `u${index}` : undefined;
        const seen = await ask(`/${index % 2 ? 'run' : 'entered'}${name ? `?user=${name}` : ''}`, {
          agent,
        });
        expect(seen).toBe(`${name ?? 'nobody'} ${name ?? 'nobody'}`);
        expect(await ask(`/become/v${index}`, { agent })).toBe('nobody');
      });
    }
  });

  test('so does one that is pipelined, and a listener of its signal', async () => {
    const client = new RawClient(
      node.port,
      head('GET /become/a') + head('GET /become/b') + head('GET /leave?user=c'),
    );
    await expect.poll(() => ask('/count/waiting')).toBe('1');
    await expect.poll(() => client.text.match(/nobody/g)).toHaveLength(2);
    client.socket.resetAndDestroy();
    await expect.poll(() => ask('/count/left%20c')).toBe('1');
  });

  test('socket events, packets, tasks, messages and services see no other', async () => {
    const socket = await openSocket(`${node.url}/socket`);
    for (const name of 'abc') socket.send(name);
    await expect.poll(() => socket.messages).toEqual(Array(3).fill('nobody'));
    await new RawClient(port, 'a\nb\nc\n').received('nobody\nnobody\nnobody\n');
    await times(5, (index) => ask(`/later/t${index}`));
    await expect.poll(() => ask('/count/found%20nobody')).toBe('10');
    expect(await ask('/pool?user=first')).toBe('nobody');
  });

  test('Sentry gets each thrown error, with no user but its own', async () => {
    await ask('/become/user-1');
    await ask('/become/fail-anonymous');
    await ask('/become/fail-user-2');
    const socket = await openSocket(`${node.url}/socket`);
    for (const name of ['user-3', 'fail-socket']) socket.send(name);
    new RawClient(port, 'user-4\nfail-packet\n');
    await ask('/later/fail-later-user-5');
    const call = { jsonrpc: '2.0', id: 1, method: 'become', params: ['fail-rpc-user-6'] };
    await ask('/rpc', { body: JSON.stringify(call) });
    await expect
      .poll(() => [...new Set(reports)].sort())
      .toEqual([
        'fail-anonymous by nobody',
        'fail-later-user-5 by fail-later-user-5',
        'fail-packet by nobody',
        'fail-rpc-user-6 by fail-rpc-user-6',
        'fail-socket by nobody',
        'fail-user-2 by fail-user-2',
      ]);
    await ask('/become/fail-at-the-stop');
    node.signal('SIGTERM');
    expect(await node.exited).toBe(0);
    expect(reports.at(-1)).toBe('fail-at-the-stop by nobody');
  });
});
