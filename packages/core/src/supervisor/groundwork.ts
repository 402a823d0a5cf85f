import cluster from 'node:cluster';
import { machineSecret } from '../config/cluster-secret.js';
import { type ConfigSource, loadConfig } from '../config/load-config.js';
import type { ServerConfig } from '../config/server-config.js';
import { NetsceneError } from '../errors.js';
import { LogRouter } from '../log/log-router.js';
import type { LineSink } from '../log/logger.js';
import { standardSinks } from '../log/standard-sinks.js';
import { Listeners } from './listeners.js';
import type { Role } from './role.js';
import { WORKER_MARK } from './worker-process.js';
import type { WorkerStatus } from './worker-protocol.js';

/** What a primary starts from. */
export interface Groundwork<Config> {
  source: ConfigSource;
  config: Config;
  secret: string;
  logRouter: LogRouter;
  stderr: LineSink;
  listeners: Listeners;
  /** The one that is really in use. */
  port: number;
}

/** Reads the configuration, and opens the logs and the main port. */
export async function layGroundwork<Config extends ServerConfig, Status extends WorkerStatus>(
  role: Role<Config, Status>,
  source: ConfigSource,
): Promise<Groundwork<Config>> {
  if (cluster.isWorker || process.env[WORKER_MARK]) {
    const fix = 'Start it from a module other than the app, and outside node:cluster.';
    throw new NetsceneError('NETSCENE_BAD_CALL', `a server cannot start inside a worker. ${fix}`);
  }
  const config = readConfig(role, source);
  const secret = config.cluster_secret ?? machineSecret();
  const standard = await standardSinks();
  const logRouter = new LogRouter(config.log, standard);
  const listeners = new Listeners();
  const port = await listeners.openMain(config).catch(async (error) => {
    await logRouter.close();
    throw error;
  });
  return { source, config, secret, logRouter, stderr: standard.stderr, listeners, port };
}

export function readConfig<Config extends ServerConfig, Status extends WorkerStatus>(
  role: Role<Config, Status>,
  source: ConfigSource,
): Config {
  const config = loadConfig(role.schema, source);
  role.check?.(config);
  return config;
}

/** The configuration file, and the code that it names now, even if that has not loaded yet. */
export async function filesToWatch<Config extends ServerConfig, Status extends WorkerStatus>(
  role: Role<Config, Status>,
  source: ConfigSource,
  loaded: Config,
): Promise<string[]> {
  let config = loaded;
  try {
    config = loadConfig(role.schema, source);
  } catch {
    // That is for the reload to report.
  }
  return [source.file ?? [], (await role.sourceFiles?.(config)) ?? []].flat();
}
