import { once } from 'node:events';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { ROOT } from '../support/processes.js';
import { startNode } from '../support/servers.js';

test.each(['', '/shop'])('libraries and groups work under the base "%s"', async (base) => {
  const module = join(ROOT, 'test/fixtures/mounted-libraries.mjs');
  const node = await startNode(
    { apps: [{ module, base: base || '/', config: { base } }], worker_thread_cnt: 1 },
    { env: { BETTER_AUTH_TELEMETRY: '0' } },
  );
  const post = (path, json) =>
    node.send(base + path, {
      body: JSON.stringify(json),
      headers: { 'content-type': 'application/json' },
    });

  expect((await post('/api/trpc/double', 4)).json).toEqual({ result: { data: 8 } });
  expect((await post('/graphql', { query: '{ hello }' })).json).toEqual({
    data: { hello: 'world' },
  });

  const user = { name: 'Me', email: 'me@example.com' };
  const { headers } = await post('/api/auth/sign-up/email', { ...user, password: 'long enough' });
  const cookie = headers['set-cookie'][0].split(';')[0];
  expect(await node.json(`${base}/api/auth/get-session`, { headers: { cookie } })).toMatchObject({
    user,
  });

  const room = (rest) => new WebSocket(`ws://${node.id}${base}/api/${rest}`);
  expect((await once(room('red/room'), 'error'))[0].message).toContain('401');
  expect((await once(room('%zz/room?key=1'), 'error'))[0].message).toContain('400');
  const socket = room('red/room?key=1');
  expect(String((await once(socket, 'message'))[0])).toBe('red');
  socket.terminate();

  const { servers, paths } = await node.json(`${base}/openapi.json`);
  expect([servers, Object.keys(paths)]).toEqual([[{ url: base || '/' }], ['/items/{id}']]);
});
