import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../support/cleanup.js';
import { NODE_PREFIX, REQUIRE } from '../support/libraries.js';
import { needs } from '../support/needs.js';
import { appSource, Server, startNode } from '../support/servers.js';

// What a program expects of its process, and what it gets in a node.

function launch(body, { preamble = '', settings = {}, files = {}, ...options } = {}) {
  return new Server(
    'node-server',
    { app: 'app.mjs', worker_thread_cnt: 1, ...settings },
    { ...options, files: { 'app.mjs': appSource(body, REQUIRE + preamble), ...files } },
  );
}
const failureOf = async (node) => [await node.exited, node.stderr];

describe.each([1, 0])('with worker_thread_cnt %i', (threads) => {
  test('whatever an app prints is a line of JSON', async () => {
    const node = await launch(
      `app.get('/', () => {
        console.log('two\\nlines: %d', 2, { a: 1 });
        process.stdout.write('dots');
        console.warn('careful');
        console.error(new Error('oops'));
        console.debug('hidden');
        console.log(JSON.stringify({ own: 1 }));
        process.stdout.write('{"level":"half\\n');
        require('node:child_process').execSync('echo child', { stdio: 'inherit' });
      });`,
      { settings: { worker_thread_cnt: threads } },
    ).ready();
    await node.send('/');
    await Promise.all([node.logged('child'), node.logged('half')]);
    const entries = node.lines.map((line) => JSON.parse(line));
    expect(entries).toContainEqual({ own: 1 });
    expect(
      entries
        .filter(({ name }) => name === 'app')
        .map(({ level, msg }) => [level, msg])
        .sort(),
    ).toEqual([
      ['error', expect.stringMatching(/^Error: oops\n +at /)],
      ['info', 'child'],
      ['info', 'dots'],
      ['info', 'two\nlines: 2 { a: 1 }'],
      ['info', '{"level":"half'],
      ['warn', 'careful'],
    ]);
    expect(node.stderr).toBe('');
  });

  test('env_file and env reach the app and the file, and each reload reads them again', async () => {
    const node = await launch(
      `app.get('/', () => ({ ...process.env, hour: new Date(0).getHours(), config }));`,
      {
        settings: {
          worker_thread_cnt: threads,
          app: undefined,
          // biome-ignore lint/suspicious/noTemplateCurlyInString: the file's own syntax
          apps: [{ module: 'app.mjs', config: '${WORD}' }],
          env_file: ['.env', '.env.local'],
          env: { TZ: 'Asia/Tokyo', BOTH: 1 },
        },
        files: {
          '.env':
            '\uFEFF# a comment\r\nexport WORD="one two"\r\nGONE=1\r\nOWN=file\r\nLATER=1\r\nNETSCENE_MAX_BODY_SIZE=1',
          '.env.local': Buffer.from('\uFEFFLATER=é', 'utf16le'),
        },
        env: { OWN: 'inherited', BOTH: 'inherited' },
      },
    ).ready();
    expect(await node.json('/')).toMatchObject({
      WORD: 'one two',
      config: 'one two',
      GONE: '1',
      OWN: 'inherited',
      BOTH: '1',
      LATER: 'é',
      hour: 9,
    });
    expect((await node.send('/', { body: 'xx' })).status).toBe(413);
    node.write('.env', 'WORD=three');
    node.reconfigure({ env: ['TZ=Europe/Berlin'] });
    await node.command('/api/reload');
    const after = await node.json('/');
    expect([after.WORD, after.config, after.GONE, after.hour]).toEqual([
      'three',
      'three',
      undefined,
      1,
    ]);
    node.write('.env', Buffer.from('WORD=caf\xe9', 'latin1'));
    expect((await node.command('/api/reload')).json.error).toMatch(
      /\.env: WORD is not valid UTF-8/,
    );
  });
});

test('--env-file is read again too, and a reload with no change keeps the workers', async () => {
  const file = join(temporaryFolder({ vars: 'WORD=one' }), 'vars');
  const node = await launch(`app.get('/', () => process.env.WORD);`, {
    args: ['--env-file', file],
  }).ready();
  const workers = await node.workerPids();
  await node.command('/api/reload');
  expect([(await node.send('/')).text, await node.workerPids()]).toEqual(['one', workers]);
  writeFileSync(file, 'WORD=two');
  await node.command('/api/reload');
  expect((await node.send('/')).text).toBe('two');
});

test.each([
  [
    `process.chdir(process.cwd()); process.chdir('/tmp');`,
    /process\.chdir\(\).*Start the node in that folder.*worker_thread_cnt: 0/,
  ],
  ['process.umask(); process.setuid(1);', /process\.setuid\(\).*Start the node as that user/],
  [
    `setImmediate(() => { throw new Error('stray'); }); await new Promise(() => {});`,
    /failed while it loaded: Error: stray/,
  ],
  [`require('bcrypt').hash('x', 10); process.exit(3);`, /app\.mjs: .*called process\.exit\(3\)/],
])('an app that does %s is told why it does not start', async (preamble, message) => {
  expect(await failureOf(launch('', { preamble }))).toEqual([1, expect.stringMatching(message)]);
});

test('an addon that is not context-aware is named, and runs without threads', async (context) => {
  needs(context, 'g++', 'g++');
  const cwd = temporaryFolder({
    'old.cc':
      '#include <node.h>\nvoid Init(v8::Local<v8::Object>, v8::Local<v8::Value>, void*) {}\nNODE_MODULE(old, Init)',
  });
  const flags = ['-std=c++20', '-shared', '-fPIC', `-I${NODE_PREFIX}/include/node`];
  execFileSync('g++', [...flags, '-o', 'old.node', 'old.cc'], { cwd });
  const preamble = `require('${cwd}/old.node');`;
  const [threaded, plain] = [2, 0].map((count) =>
    launch('', { preamble, settings: { worker_thread_cnt: count } }),
  );
  expect(await failureOf(threaded)).toEqual([
    1,
    expect.stringMatching(/old\.node is not context-aware.*worker_thread_cnt: 0/),
  ]);
  expect((await (await plain.ready()).command('/api/reload')).status).toBe(200);
});

test('TZ from dotenv, and decorators that need metadata, get a warning with the way that works', async () => {
  const node = await startNode(
    { app: 'app.ts', worker_thread_cnt: 1 },
    {
      files: {
        'base.json':
          '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
        'tsconfig.json': '{ "extends": "./base.json" /* as NestJS has it */ }',
        'app.ts': appSource(
          '',
          `${REQUIRE}
          require('../../node_modules/dotenv').populate(process.env, { TZ: 'Asia/Tokyo' }, { override: true });
          require('reflect-metadata');
          const { injectable } = require('tsyringe');
          @injectable()
          class Orders {}`,
        ),
      },
    },
  );
  expect((await node.logged('the app sets TZ')).msg).toContain('under env');
  expect((await node.logged('emitDecoratorMetadata')).msg).toContain('Compile first');
});

test('a user with no home folder and no passwd entry is served, or told what to set', async (context) => {
  const asStranger = ['unshare', '--user', '--map-user=54321'];
  context.skip(
    spawnSync(asStranger[0], [...asStranger.slice(1), 'true']).status !== 0,
    'needs user namespaces',
  );
  const prefix = [...asStranger, 'env', '-u', 'HOME', '-u', 'XDG_STATE_HOME'];
  const files = { 'app.ts': appSource(`app.get('/', (): string => 'served');`) };
  const start = (settings) =>
    new Server(
      'node-server',
      { app: 'app.ts', worker_thread_cnt: 1, ...settings },
      { files, prefix },
    );
  const [withSecret, without] = [start({}), start({ cluster_secret: undefined })];
  expect(await failureOf(without)).toEqual([
    2,
    expect.stringMatching(/^node-server: .*XDG_STATE_HOME.*cluster_secret.*\n$/),
  ]);
  expect((await (await withSecret.ready()).send('/')).text).toBe('served');
});
