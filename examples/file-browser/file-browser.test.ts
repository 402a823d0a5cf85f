import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { RpcClient } from 'netscene/rpc/client';
import { expect, test } from 'vitest';
import { cleanUp, temporaryFolder } from '../../test/support/cleanup.js';
import { startNode } from '../../test/support/servers.js';

test('it lists and reads the folder, and nothing outside it or hidden', async () => {
  const long = 'é'.repeat(200_000);
  const outer = temporaryFolder({
    'secret.txt': 's',
    'shown2/a': 's',
    'shown/a.txt': long,
    'shown/sub/b': 'b',
    'shown/.env': 's',
  });
  const folder = join(outer, 'shown');
  symlinkSync(outer, join(folder, 'out'));
  symlinkSync('.env', join(folder, 'env'));
  const node = await startNode({
    worker_thread_cnt: 1,
    apps: [{ module: join(import.meta.dirname, 'app.ts'), config: { folder } }],
  });
  const client = new RpcClient(`${node.url}/files`);
  cleanUp(() => client.close());
  async function read(path) {
    let text = '';
    for await (const piece of client.stream('read', { path })) text += piece;
    return text;
  }

  expect(await client.call('list', {})).toEqual({
    entries: [
      { name: 'a.txt', kind: 'file', size: 400_000 },
      { name: 'sub', kind: 'folder', size: 0 },
    ],
    isComplete: true,
  });
  expect(await read('a.txt')).toBe(long);
  expect(await read('/sub/b')).toBe('b');
  for (const path of [
    '../secret.txt',
    '../shown2/a',
    'out/secret.txt',
    join(outer, 'secret.txt'),
    '.env',
    'env',
    'sub',
    'a\0',
  ])
    await expect(read(path)).rejects.toMatchObject({ code: 404 });
  for (const path of ['..', 'out', 'a.txt'])
    await expect(client.call('list', { path })).rejects.toMatchObject({ code: 404 });
});
