import { dirname, resolve } from 'node:path';
import { badConfig, ConfigFile } from './config-file.js';
import type { Setting } from './values.js';

export interface ConfigSource {
  file?: string | undefined;
  /** Keys that replace the file's. */
  overrides?: Record<string, unknown>;
}

/** Builds a schema whose relative paths start from `baseFolder`. */
export type SchemaFactory<Config> = (baseFolder: string) => Setting<Config>;

const MAX_PROBLEMS_SHOWN = 10;

/** @throws NetsceneError with one line per problem, each naming file, line, key and fix */
export function loadConfig<Config>(
  schemaFor: SchemaFactory<Config>,
  { file: name, overrides = {} }: ConfigSource,
  env: NodeJS.ProcessEnv = process.env,
): Config {
  const file = name === undefined ? undefined : new ConfigFile(name, env);
  const written = file?.values ?? {};
  const isMapping = typeof written === 'object' && !Array.isArray(written);
  const schema = schemaFor(name === undefined ? process.cwd() : dirname(resolve(name)));
  const result = schema.safeParse(isMapping ? { ...written, ...overrides } : written);
  if (result.success) return result.data;

  const problems = result.error.issues.slice(0, MAX_PROBLEMS_SHOWN).map(({ path, message }) => {
    const isFromFile = file && !Object.hasOwn(overrides, path[0] ?? '');
    const key = path.filter((step) => typeof step === 'string').join('.');
    return [isFromFile && file.locate(path), key, message].filter(Boolean).join(': ');
  });
  throw badConfig(problems.join('\n'));
}
