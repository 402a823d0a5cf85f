import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/processes.js';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const { exports: entries } = JSON.parse(read('package.json'));

/** Each entry point's names, those that exist only as types too. */
async function exportsOf([path, files]) {
  const values = Object.keys(await import(join(ROOT, files.default)));
  const declared = [
    ...read(files.types).matchAll(/^export (?:(?:type )?\{(.*?)\}|(?:declare )?\w+ (\w+))/gms),
  ].flatMap(([, list, name]) => name ?? list.replaceAll('type ', '').match(/\w+/g) ?? []);
  const types = declared.filter((name) => !values.includes(name));
  return [`netscene${path.slice(1)}`, { values: values.sort(), types: types.sort() }];
}

const all = Object.fromEntries(
  await Promise.all(
    Object.entries(entries)
      .filter(([, files]) => files.types)
      .map(exportsOf),
  ),
);

// Programs rely on these. A name may be added, but never removed or changed.
test('the public exports are as recorded', () => {
  expect(all).toMatchSnapshot();
});

test.each(Object.keys(all))('docs/api.md lists exactly what %s exports', (entry) => {
  const section = read('docs/api.md')
    .split('\n## ')
    .find((text) => text.startsWith(`\`${entry}\``));
  const listed = section
    .match(/^\| `[^|]*/gm)
    .join()
    .match(/\w+/g);
  expect(listed.sort()).toEqual([...all[entry].values, ...all[entry].types].sort());
});
