import type { WorkerStatus } from '../between/worker-protocol.js';
import { readEnvFiles } from '../config/env-files.js';
import { type ConfigSource, inspectConfig, loadConfig } from '../config/load-config.js';
import type { ServerConfig } from '../config/server-config.js';
import { badConfig } from '../errors.js';
import { checkLogFiles } from './log/check-log-files.js';
import type { Role } from './role.js';

export function readConfig<Config extends ServerConfig, Status extends WorkerStatus>(
  role: Role<Config, Status>,
  source: ConfigSource,
  { checksLogFiles = false }: { checksLogFiles?: boolean } = {},
): Config {
  const { config, warnings, describe } = inspectConfig(role.schema, source);
  const unwritable = checksLogFiles ? checkLogFiles(config.log) : [];
  if (unwritable.length > 0) throw badConfig(unwritable.map(describe).join('\n'));
  role.check?.(config);
  const environment = { ...readEnvFiles(config.env_file, process.env), ...config.env };
  return { ...config, environment, warnings, folder: source.folder };
}

/** The configuration file, and the code that it names now, even if that has not loaded yet. */
export async function filesToWatch<Config extends ServerConfig, Status extends WorkerStatus>(
  role: Role<Config, Status>,
  source: ConfigSource,
  loaded: Config | undefined,
): Promise<string[]> {
  let config = loaded;
  try {
    config = loadConfig(role.schema, source);
  } catch {
    // That is for the reload to report.
  }
  const code = config && (await role.sourceFiles?.(config));
  return [source.file ?? [], config?.env_file ?? [], code ?? []].flat();
}
