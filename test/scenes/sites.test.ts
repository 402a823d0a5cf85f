import { expect, test } from 'vitest';
import { send } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { Marks } from '../support/marks.js';
import { appSource, Server, startNode } from '../support/servers.js';

const files = {
  'site.mjs': appSource(
    `const mark = (text) => config.marks && appendFileSync(config.marks, text + '\\n');
    app.get('/*', (req) => config.name + ' ' + req.path);
    app.onStart(() => { if (config.fails) throw new Error('cannot start'); mark('start'); });
    app.onStop(async () => mark('stop'));`,
    `import { appendFileSync } from 'node:fs';`,
  ),
};
const site = (name, place = {}, config = {}) => ({
  module: 'site.mjs',
  ...place,
  config: { name, ...config },
});

test('one module is mounted at several hosts, bases and ports, each with its own config', async () => {
  const port = await freePort();
  const apps = [
    site('any'),
    site('blog', { base: '/blog' }),
    site('exact', { host: 'A.example' }),
    site('wild', { host: '*.example' }),
    site('private', { port }),
  ];
  const node = await startNode({ apps }, { files });
  const ask = async (host, path) => (await node.send(path, { headers: { host } })).text;
  expect(await ask('other', '/blog')).toBe('blog /');
  expect(await ask('other', '/%62log/a?b')).toBe('blog /a');
  expect(await ask('other', '/blogger')).toBe('any /blogger');
  expect(await ask('a.EXAMPLE:80', '/blog')).toBe('exact /blog');
  expect(await ask('b.c.example', '/')).toBe('wild /');
  expect(await ask(`other:${port}`, '/')).toBe('any /');
  expect((await send(`http://127.0.0.1:${port}/blog`)).text).toBe('private /blog');
});

test('a reload adds and removes sites and their ports, and hooks run in each thread', async () => {
  const [oldPort, newPort] = [await freePort(), await freePort()];
  const marks = new Marks();
  const node = await startNode(
    { apps: [site('old', { port: oldPort }, { marks: marks.file })] },
    { files },
  );
  expect(marks.all).toEqual(['start', 'start']);
  node.reconfigure({ apps: [site('new', { port: newPort }, { marks: marks.file })] });
  await node.command('/api/reload');
  expect((await send(`http://127.0.0.1:${newPort}`)).text).toBe('new /');
  await expect(send(`http://127.0.0.1:${oldPort}`)).rejects.toThrow('ECONNREFUSED');
  await marks.reached('stop', 2);

  node.reconfigure({ apps: [site('broken', { port: oldPort }, { fails: true })] });
  expect((await node.command('/api/reload')).json.error).toContain('cannot start');
  await expect(send(`http://127.0.0.1:${oldPort}`)).rejects.toThrow('ECONNREFUSED');
  node.signal('SIGTERM');
  await node.exited;
  expect([marks.count('start'), marks.count('stop')]).toEqual([4, 4]);
});

test('two sites at one place are refused', async () => {
  const node = new Server(
    'node-server',
    { apps: [site('a', { base: '/x' }), site('b', { base: '/x/' })] },
    { files },
  );
  expect([await node.exited, node.stderr]).toEqual([
    2,
    expect.stringContaining('take the same requests'),
  ]);
});
