import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/cleanup.js';
import { Child, ROOT } from '../support/processes.js';
import { listening, Server, TEST_APP } from '../support/servers.js';

async function run(script, args, cwd = ROOT) {
  const child = new Child(join(ROOT, 'scripts', script), args, { cwd });
  return { status: await child.exited, stdout: child.lines.join('\n'), stderr: child.stderr };
}

test.each([
  ['launchproxy', 'proxyserverconf.yml'],
  ['node-server', 'webserverconf.yml'],
])('%s --check looks for ./%s, and then in conf/', async (script, name) => {
  expect(await run(script, ['--check'])).toMatchObject({
    status: 0,
    stdout: `conf/${name} is valid.`,
  });
  const folder = temporaryFolder({ [name]: '\nprot: 1', [`conf/${name}`]: '' });
  expect(await run(script, ['--check'], folder)).toMatchObject({
    status: 2,
    stderr: `${script}: ${name}:2: prot: unknown key. Did you mean "port"?\n`,
  });
});

test('a missing file or an unknown flag exits with 2', async () => {
  expect(await run('node-server', ['--conf', 'absent.yml'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no such file'),
  });
  expect((await run('node-server', ['--nonsense'])).status).toBe(2);
});

test.each([
  ['port', (port) => ({ port })],
  ['admin.port', (port) => ({ admin: { port } })],
])('a %s in use gets one line', async (key, settings) => {
  const { port } = await listening(createServer());
  const proxy = new Server('launchproxy', settings(port));
  expect(await proxy.exited).toBe(1);
  expect(proxy.stderr).toBe(
    `launchproxy: cannot listen on 127.0.0.1:${port}: the port is already in use. Stop what holds it, or change "${key}".\n`,
  );
});

test('serve() runs nodes from code, and lets the process end when they stop', async () => {
  const program = `
    import { serve } from 'netscene';
    const options = { app: ${JSON.stringify(TEST_APP)}, host: '127.0.0.1', port: 0, cluster_secret: 'x', log: { level: 'error' } };
    const nodes = [await serve(options), await serve(options)];
    await nodes[0].reload();
    for (const node of nodes) console.log(await (await fetch(node.url + '/ping')).text());
    await serve({ ...options, prot: 1 }).catch((error) => console.log(error.code, error.message));
    for (const node of nodes) await node.stop();`;
  const child = new Child(process.execPath, ['--input-type=module', '-e', program], { cwd: ROOT });
  expect([await child.exited, child.stderr]).toEqual([0, '']);
  expect(child.lines).toEqual([
    'pong',
    'pong',
    'NETSCENE_BAD_CONFIG prot: unknown key. Did you mean "port"?',
  ]);
});
