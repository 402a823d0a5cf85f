import { fileURLToPath } from 'node:url';
import { fake, testApp } from 'netscene/testing';
import pg from 'pg';
import { expect, test } from 'vitest';
import { cleanUp } from '../../test/support/cleanup.js';
import { startPostgres } from '../../test/support/postgres.js';
import { startNode } from '../../test/support/servers.js';
import notes from './app.js';
import { Database } from './database.js';

test('a note without a title is refused before the database is asked', async () => {
  const queries = [];
  const database = { rows: async (sql) => [queries.push(sql)], close: async () => {} };
  const app = await testApp(notes, { services: [fake(Database, database)] });
  const response = await app.request('/notes', { json: { body: 'no title' } });
  expect([response.status, (await response.json()).issues[0].field]).toEqual([400, 'title']);
  expect(queries.join()).not.toContain('INSERT');
});

test('a note is created, given an attachment, and deleted', async (context) => {
  const app = await testApp(notes, { config: { database: await startPostgres(context) } });
  cleanUp(() => app.stop());
  const title = "Robert'); DROP TABLE notes; --";
  const path = (await app.request('/notes', { json: { title } })).headers.get('location');
  expect(await (await app.request(path)).json()).toEqual({ id: '1', title, body: '' });
  expect(await (await app.request('/notes')).json()).toEqual([{ id: '1', title }]);

  const body = new FormData();
  body.set('file', new File([new Uint8Array([0, 255])], 'Grüße.bin'));
  expect(await (await app.request(`${path}/attachment`, { method: 'PUT', body })).json()).toEqual({
    filename: 'Grüße.bin',
  });
  const download = await app.request(`${path}/attachment`);
  expect(download.headers.get('content-disposition')).toContain('Gr%C3%BC%C3%9Fe.bin');
  expect([...new Uint8Array(await download.arrayBuffer())]).toEqual([0, 255]);

  expect((await app.request(path, { method: 'DELETE' })).status).toBe(204);
  expect((await app.request(`${path}/attachment`)).status).toBe(404);
});

test('a slow query blocks no other request, even on a single thread', async (context) => {
  const database = await startPostgres(context);
  const module = fileURLToPath(new URL('app.ts', import.meta.url));
  const node = await startNode({ worker_thread_cnt: 1, apps: [{ module, config: { database } }] });
  const locker = new pg.Client(database);
  await locker.connect();
  cleanUp(() => locker.end());
  await locker.query('BEGIN; LOCK TABLE attachments');
  const slow = node.send('/notes/1/attachment');
  await expect
    .poll(async () => (await locker.query('SELECT 1 FROM pg_locks WHERE NOT granted')).rowCount)
    .toBe(1);

  expect((await node.send('/notes', { body: '{"title":"meanwhile"}' })).status).toBe(201);
  expect(await node.json('/notes')).toHaveLength(1);
  await locker.query('COMMIT');
  expect((await slow).status).toBe(404);
});
