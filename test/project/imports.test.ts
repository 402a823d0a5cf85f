import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/processes.js';

const MAY_IMPORT = {
  protocols: [],
  core: ['protocols'],
  proxy: ['core', 'protocols'],
  'worker-node': ['core', 'protocols'],
  rpc: [],
  cli: ['core', 'protocols', 'proxy', 'worker-node'],
};
const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

function filesOf(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules')
    .flatMap((entry) =>
      entry.isDirectory() ? filesOf(join(folder, entry.name)) : join(folder, entry.name),
    );
}

function importsOf(folder) {
  return filesOf(folder)
    .filter((name) => /\.(ts|mjs)$/.test(name) && !name.endsWith('.test.ts'))
    .flatMap((file) => {
      const found = readFileSync(file, 'utf8').matchAll(
        /^(?!\s*(?:\/\/|\/?\*)).*?(?:\bfrom |\bimport\(?\s*)'([^']+)'/gm,
      );
      return [...found].map(([, specifier]) => ({ file, specifier }));
    });
}

test('every package has a place in the order', () => {
  expect(readdirSync(join(ROOT, 'packages')).sort()).toEqual(Object.keys(MAY_IMPORT).sort());
});

test.each(Object.entries(MAY_IMPORT))(
  '%s imports only %j, and published dependencies',
  (name, allowed) => {
    const source = join(ROOT, 'packages', name, 'src');
    const isAllowed = ({ file, specifier }) => {
      if (specifier.startsWith('.')) return join(dirname(file), specifier).startsWith(source);
      if (specifier === 'netscene') return name === 'rpc';
      if (specifier.startsWith('@netscene/')) return allowed.includes(specifier.split('/')[1]);
      return (
        specifier.startsWith('node:') || /^(@[^/]+\/)?[^/]+/.exec(specifier)[0] in dependencies
      );
    };
    const imports = importsOf(source);
    expect(imports.length).toBeGreaterThan(0);
    expect(imports.filter((one) => !isAllowed(one))).toEqual([]);
  },
);

test('protocols uses no sockets, timers or files', () => {
  const imports = importsOf(join(ROOT, 'packages/protocols/src'));
  expect(
    imports.filter(({ specifier }) => /^node:(net|tls|dgram|fs|timers)/.test(specifier)),
  ).toEqual([]);
});

test.each(['examples', 'bench'])('%s uses the public API only', (folder) => {
  expect(
    importsOf(join(ROOT, folder)).filter(({ specifier }) =>
      /@netscene|packages\/|dist\//.test(specifier),
    ),
  ).toEqual([]);
});
