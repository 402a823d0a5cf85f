import { createHash, randomBytes } from 'node:crypto';
import { connect } from 'node:http2';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { testApp } from 'netscene/testing';
import { expect, test } from 'vitest';
import buffers from '../fixtures/buffers.mjs';
import { authority } from '../support/certificates.js';
import { cleanUp } from '../support/cleanup.js';
import { inTurn, send } from '../support/clients.js';
import { ROOT } from '../support/processes.js';
import { startNode } from '../support/servers.js';
import { openSocket } from '../support/websockets.js';

const app = join(ROOT, 'test/fixtures/buffers.mjs');
const digest = (bytes) => createHash('sha1').update(bytes).digest('hex');
const filled = (count, size) =>
  Array.from({ length: count }, (_, index) => Buffer.alloc(size, index));

/** `get` resolves with the body at a path. The longer stream is more than a socket takes at once. */
async function expectIntact(way, get) {
  for (const [count, size] of [
    [200, 1000],
    [400, 30_000],
  ]) {
    const body = await get(`/refill?count=${count}&size=${size}`);
    expect.soft(digest(body), `${way}, ${size}`).toBe(digest(Buffer.concat(filled(count, size))));
  }
  expect.soft(digest(await get('/whole')), way).toBe(digest(Buffer.alloc(200_000, 1)));
}

test.for([0, 1])('with %i threads, a reused buffer is safe over TLS', async (threads, context) => {
  const ca = authority(context);
  const tls = { folder: ca.issue().folder };
  const node = await startNode({ app, worker_thread_cnt: threads, tls });
  await expectIntact('HTTP/1.1', async (path) => (await node.send(path, { ca: ca.pem })).bytes);
  const session = connect(node.url, { ca: ca.pem });
  cleanUp(() => session.destroy());
  await expectIntact('HTTP/2', async (path) =>
    Buffer.concat(await session.request({ ':path': path }).toArray()),
  );
});

test.for([0, 1])('with %i threads, a reused buffer is safe in the clear', async (threads) => {
  const node = await startNode({ app, worker_thread_cnt: threads });
  await expectIntact('HTTP/1.1', async (path) => (await node.send(path)).bytes);

  const { bytes } = await send(`${node.url}/compressed?count=50&size=1000`, {
    headers: { 'accept-encoding': 'gzip' },
  });
  expect.soft(digest(gunzipSync(bytes)), 'gzip').toBe(digest(Buffer.concat(filled(50, 1000))));

  const socket = await openSocket(`${node.url}/pushes`);
  expect((await inTurn(10, socket.next)).map(digest)).toEqual(filled(10, 50_000).map(digest));

  const uploads = [randomBytes(100), [randomBytes(9000), randomBytes(10)], randomBytes(300_000)];
  for (const body of uploads) await node.send('/keep', { body });
  expect(digest((await node.send('/kept')).bytes)).toBe(digest(Buffer.concat(uploads.flat())));
});

test('a reused buffer is safe in the testing kit', async () => {
  const kit = await testApp(buffers);
  cleanUp(() => kit.stop());
  await expectIntact('kit', async (path) =>
    (await kit.request(path)).arrayBuffer().then(Buffer.from),
  );
});
