import { badConfig } from '../errors.js';
import { lazyRequire } from '../lazy-require.js';
import { readConfigBytes } from './config-file.js';
import { decode } from './source-text.js';

const dotenv = lazyRequire<typeof import('dotenv')>('dotenv');

/** What these files add to `inherited`. That beats them, as with dotenv, and a later file beats an earlier. */
export function readEnvFiles(
  files: readonly string[],
  inherited: NodeJS.ProcessEnv,
): Record<string, string> {
  const entries = files.flatMap((file) => {
    const variables = Object.entries(dotenv().parse(decode(readConfigBytes(file))));
    const [garbled] = variables.find(([, value]) => /[\uFFFD\0]/.test(value)) ?? [];
    if (garbled) throw badConfig(`${file}: ${garbled} is not valid UTF-8. Save the file as UTF-8.`);
    return variables;
  });
  return Object.fromEntries(entries.filter(([name]) => inherited[name] === undefined));
}
