import { dirname, resolve } from 'node:path';
import { badConfig } from '../errors.js';
import { ConfigFile } from './config-file.js';
import { readEnvFiles } from './env-files.js';
import { envFiles } from './file-keys.js';
import { NAMED_KEYS } from './json-schema.js';
import type { Setting } from './values.js';

/** A value that replaces the file's. */
export interface Override {
  /** Dotted, such as `log.level`. */
  key: string;
  value: unknown;
  /** The flag or variable that gave it, for an error message. */
  origin?: string;
}

export interface ConfigSource {
  file?: string | undefined;
  /** The last one wins. */
  overrides?: Override[];
  /** Those that variables give. The others beat them. */
  overridesIn?(env: NodeJS.ProcessEnv): Override[];
  /** The working folder. */
  folder?: string;
}

/** Builds a schema whose relative paths start from `baseFolder`. */
export type SchemaFactory<Config> = (baseFolder: string) => Setting<Config>;

const MAX_PROBLEMS_SHOWN = 10;

/** @throws NetsceneError with one line per problem, each naming file, line, key and fix */
export function loadConfig<Config>(
  schemaFor: SchemaFactory<Config>,
  { file: name, folder = process.cwd(), overrides: given = [], overridesIn }: ConfigSource,
  inherited: NodeJS.ProcessEnv = process.env,
): Config {
  const file = name === undefined ? undefined : new ConfigFile(name);
  const baseFolder = name === undefined ? folder : dirname(resolve(folder, name));
  const overridesFor = (env: NodeJS.ProcessEnv): Override[] => [
    ...(overridesIn?.(env) ?? []),
    ...given,
  ];
  // These come first, as the rest may use their variables. What is wrong with the key shows below.
  const envFileKey =
    overridesFor(inherited).findLast(({ key }) => key === 'env_file')?.value ??
    file?.read(inherited, 'env_file');
  const env = {
    ...inherited,
    ...readEnvFiles(envFiles(baseFolder).safeParse(envFileKey).data ?? [], inherited),
  };
  const overrides = overridesFor(env);
  const values = overrides.reduce(
    (all, { key, value }) => withValue(all, key.split('.'), value),
    file?.read(env),
  );
  const result = schemaFor(baseFolder).safeParse(values ?? {});
  if (result.success) return result.data;

  const problems = result.error.issues.slice(0, MAX_PROBLEMS_SHOWN).map(({ path, message }) => {
    const key = path.filter((step) => typeof step === 'string').join('.');
    const override = overrides.findLast(
      (one) => `${key}.`.startsWith(`${one.key}.`) || one.key.startsWith(`${key}.`),
    );
    return [override ? override.origin : file?.locate(path), key, message]
      .filter(Boolean)
      .join(': ');
  });
  throw badConfig(problems.join('\n'));
}

/** Within a list, the value is set in every item. */
function withValue(values: unknown, path: string[], value: unknown): unknown {
  const [key, ...rest] = path;
  if (key === undefined) return value;
  if (Array.isArray(values)) return values.map((item) => withValue(item, path, value));
  // Anything but a mapping is left for the schema to refuse.
  if (typeof (values ?? {}) !== 'object') return values;
  const mapping = (values ?? {}) as Record<string, unknown>;
  const isLoneName = NAMED_KEYS.has(key) && typeof mapping[key] === 'string';
  return {
    ...mapping,
    [key]: withValue(isLoneName ? { name: mapping[key] } : mapping[key], rest, value),
  };
}
