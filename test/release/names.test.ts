// What programs, files and scripts call by name.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportsOf } from '../support/exports.js';
import { bin } from '../support/servers.js';
import { expectKept, needsRelease, outputOf, RELEASE, read } from './support.js';

needsRelease();

const CONFIGURED = [
  ['launchproxy', 'proxyserverconf'],
  ['node-server', 'webserverconf'],
];

const manifestOf = (root) => JSON.parse(read(root, 'package.json'));

test.for(['exports', 'bin'])('package.json keeps the names in %s', async (field) => {
  await expectKept((root) => Object.keys(manifestOf(root)[field]));
});

test.for(['values', 'types'])('each entry point keeps its %s', async (kind) => {
  await expectKept(async (root) =>
    Object.entries(await exportsOf(root)).flatMap(([entry, names]) =>
      names[kind].map((name) => `${entry}: ${name}`),
    ),
  );
});

/** Each key once for every JSON type that it takes, so that a narrower key counts as a loss. */
function keysOf(schema, path, root = schema, followed = []) {
  if (schema.$ref) {
    // A key that takes one item or a list refers to itself.
    if (followed.includes(schema.$ref)) return [];
    const steps = schema.$ref.split('/').slice(1);
    const target = steps.reduce((parent, step) => parent[step], root);
    return keysOf({ ...target, items: undefined }, path, root, [...followed, schema.$ref]);
  }
  const below = [
    ...Object.entries(schema.properties ?? {}).map(([key, child]) => [child, `${path}.${key}`]),
    [schema.additionalProperties, `${path}.*`],
    [schema.items, `${path}[]`],
  ];
  return [
    ...[schema.type ?? 'any'].flat().map((type) => `${path}: ${type}`),
    ...below.flatMap(([child, name]) => (child ? keysOf(child, name, root, followed) : [])),
  ];
}

// The configuration's own tests hold the schemas to the code.
test.for(CONFIGURED)('%s keeps its configuration keys', async ([, name]) => {
  const keys = await expectKept((root) =>
    keysOf(JSON.parse(read(root, `conf/${name}.schema.json`)), ''),
  );
  expect(keys).toContain('.tls.certificates[].cert: string');
  expect(keys).toContain('.log.loggers.*.level: string');
});

test.for(CONFIGURED)("%s accepts the release's files", async ([command, name]) => {
  const examples = readdirSync(join(RELEASE, 'examples'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => join(RELEASE, 'examples', entry.name))
    .filter((folder) => readdirSync(folder).includes(`${name}.yml`));
  for (const folder of [join(RELEASE, 'conf'), ...examples]) {
    const variables = read(folder, `${name}.yml`).match(/(?<=\$\{)\w+(?=\})/g) ?? [];
    await outputOf(process.execPath, [bin(command), '--check', '--conf', `${name}.yml`], {
      cwd: folder,
      env: Object.fromEntries(variables.map((variable) => [variable, 'some text'])),
    });
  }
});

/** The flags and subcommands in `--help`. What a flag's value is called may change. */
async function usageOf(root, command, ...words) {
  const help = (await outputOf(process.execPath, [bin(command, root), ...words, '--help'])).join(
    '\n',
  );
  const section = (title) => help.split('\n\n').find((text) => text.startsWith(title)) ?? '';
  const flags = [...section('Options:').matchAll(/^ {2}(-[\w-]+(?:, -[\w-]+)*)( <)?/gm)].flatMap(
    ([, names, value]) => names.split(', ').map((flag) => (value ? `${flag} <value>` : flag)),
  );
  const subcommands = section('Commands:').match(/(?<=^ {2})\w[\w-]*/gm) ?? [];
  const usage = [...flags, ...subcommands].map((word) => [command, ...words, word].join(' '));
  for (const subcommand of subcommands.filter((name) => name !== 'help'))
    usage.push(...(await usageOf(root, command, ...words, subcommand)));
  return usage;
}

test('the commands keep their flags and subcommands', async () => {
  const usage = await expectKept(async (root) => {
    const commands = Object.keys(manifestOf(root).bin);
    return (await Promise.all(commands.map((command) => usageOf(root, command)))).flat();
  });
  expect(usage).toEqual(
    expect.arrayContaining([
      'launchproxy -c <value>',
      'node-server --check',
      'netscene stop --hard',
    ]),
  );
});
