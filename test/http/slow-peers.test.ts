import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { beforeAll, describe, expect, test } from 'vitest';
import { head, inTurn, open, RawClient } from '../support/clients.js';
import { Marks } from '../support/marks.js';
import { startCluster } from '../support/servers.js';

/** Socket buffers on the way hold a few megabytes. A missing brake would let all through. */
const BUFFERED_MEGABYTES = 32;

describe.each(['node', 'proxy'])('at a %s', (role) => {
  let server: unknown;
  let megabytes: () => number;
  beforeAll(async () => {
    const limits = { max_body_size: '1gb', head_timeout: '1m' };
    const { proxy, nodes } = await startCluster(1, limits, limits);
    server = role === 'proxy' ? proxy : nodes[0];
    megabytes = () => proxy.megabytes + nodes[0].megabytes;
  });

  async function expectOthersServed() {
    expect(await inTurn(100, async () => (await server.send('/ping')).text)).toEqual(
      Array(100).fill('pong'),
    );
  }

  test('a slow reader of 1 GB holds the scene back, and nobody else', async () => {
    const before = megabytes();
    const marks = new Marks();
    const response = await open(`${server.url}/megabytes/1024`, marks.options);
    await expectOthersServed();
    expect(marks.count('megabyte')).toBeLessThan(BUFFERED_MEGABYTES);
    let size = 0;
    for await (const piece of response) size += piece.length;
    expect(size).toBe(2 ** 30);
    expect(megabytes() - before).toBeLessThan(300);
  });

  test('an uploader is held back while its scene does not read', async () => {
    const marks = new Marks();
    const upload = request(`${server.url}/digest?gated=1`, { method: 'POST', ...marks.options });
    const megabyte = Buffer.alloc(2 ** 20, 'u');
    const hash = createHash('sha256');
    let sent = 0;
    const sending = inTurn(128, async () => {
      hash.update(megabyte);
      await new Promise((resolve) => upload.write(megabyte, resolve));
      sent++;
    });
    await marks.reached('started');
    await expectOthersServed();
    expect(sent).toBeLessThan(BUFFERED_MEGABYTES);
    marks.openGate();
    await sending;
    const [response] = await once(upload.end(), 'response');
    expect(String(await response.toArray())).toBe(hash.digest('hex'));
  });

  test('slow uploaders and thousands of half-sent heads delay nobody, and cost little', async () => {
    const before = megabytes();
    await inTurn(3000, (index) => {
      const text =
        index % 30
          ? 'GET /ping HTTP/1.1\r\nHost: te'
          : `${head('POST /digest', 'Content-Length: 999999')}x`;
      return once(new RawClient(server.port, text).socket, 'connect');
    });
    await expect
      .poll(() => server.metric(`netscene_${role}_connections`))
      .toBeGreaterThanOrEqual(3000);
    await expectOthersServed();
    expect(megabytes() - before).toBeLessThan(100);
  });
});
