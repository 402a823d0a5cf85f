import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The names of each entry point of the build in `root`, those that exist only as types too. */
export async function exportsOf(root) {
  const read = (file) => readFileSync(join(root, file), 'utf8');
  const namesOf = async ([path, files]) => {
    const values = Object.keys(await import(join(root, files.default)));
    const declared = [
      ...read(files.types).matchAll(/^export (?:(?:type )?\{(.*?)\}|(?:declare )?\w+ (\w+))/gms),
    ].flatMap(([, list, name]) => name ?? list.replaceAll('type ', '').match(/\w+/g) ?? []);
    const types = declared.filter((name) => !values.includes(name));
    return [`netscene${path.slice(1)}`, { values: values.sort(), types: types.sort() }];
  };
  const entries = Object.entries(JSON.parse(read('package.json')).exports);
  return Object.fromEntries(
    await Promise.all(entries.filter(([, files]) => files.types).map(namesOf)),
  );
}
