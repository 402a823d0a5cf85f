import type { WorkerStatus } from '@netscene/core/between/worker-protocol';
import type { ConfigSource } from '@netscene/core/config/load-config';
import { certificateFiles, type ServerConfig } from '@netscene/core/config/server-config';
import { isNetsceneError, toPlainError } from '@netscene/core/errors';
import { FileWatcher } from '@netscene/core/primary/file-watcher';
import { launch } from '@netscene/core/primary/launch';
import type { Primary } from '@netscene/core/primary/primary';
import { filesToWatch, readConfig } from '@netscene/core/primary/read-config';
import type { Role } from '@netscene/core/primary/role';
import { deferred } from '@netscene/core/time/deferred';
import { loadCertificates } from '@netscene/core/tls/certificates';
import { CONF_NAMES, createCommand, defaultConf, print, runCommand } from './command.js';
import { daemonFile, daemonize, holdPidFile, isDaemon, reportToStarter } from './daemon.js';
import { addOverrideFlags, type OverrideFlags, readOverrides } from './overrides.js';

interface Flags extends OverrideFlags {
  conf?: string;
  check?: boolean;
  watch?: boolean;
  daemon?: boolean;
  pidFile?: string;
}

const HELP = `
Any key can also be set in the environment: NETSCENE_PORT, NETSCENE_LOG_LEVEL and so on.

Signals:  SIGHUP reloads. SIGUSR2 reopens log files.
          SIGTERM or Ctrl-C drains, and a second one stops at once.
Exits:    0 after a stop, 1 if it cannot start, 2 for bad configuration or flags.`;

/** `launchproxy` or `node-server`. */
export function runServerCommand<Config extends ServerConfig, Status extends WorkerStatus>(
  name: string,
  description: string,
  role: Role<Config, Status>,
): Promise<never> {
  const confName = CONF_NAMES[role.name];
  const command = createCommand(name, description)
    .option(
      '-c, --conf <file>',
      `configuration file (default: ./${confName}, then conf/${confName})`,
    )
    .option('--check', 'validate the configuration, and exit')
    .option('--watch', 'reload whenever the configuration or the code changes')
    .option('-d, --daemon', 'run in the background; returns once it is serving')
    .option('--pid-file <file>', 'keep the pid in this file while it runs')
    .addHelpText('after', HELP);
  addOverrideFlags(command, role.name === 'node');
  command.action(async (flags: Flags) => {
    const source = {
      file: flags.conf ?? defaultConf(role.name),
      ...readOverrides(role.schema, flags),
    };
    if (flags.check) return check(role, source);
    if (!flags.daemon || isDaemon) return run(role, source, flags);
    print(await daemonize(daemonFile(role.name, readConfig(role, source).port, 'log')));
  });
  return runCommand(command);
}

function check<Config extends ServerConfig, Status extends WorkerStatus>(
  role: Role<Config, Status>,
  source: ConfigSource,
): void {
  const config = readConfig(role, source, { checksLogFiles: true });
  for (const warning of config.warnings ?? []) print(`Warning: ${warning}`);
  loadCertificates(certificateFiles(config), (problem) => print(`Warning: ${problem}.`));
  print(
    source.file
      ? `${source.file} is valid.`
      : `There is no ${CONF_NAMES[role.name]}; the defaults apply.`,
  );
}

async function run<Config extends ServerConfig, Status extends WorkerStatus>(
  role: Role<Config, Status>,
  source: ConfigSource,
  { watch = false, pidFile }: Flags,
): Promise<void> {
  try {
    const server = await (watch && !isDaemon
      ? launchOnceMended(role, source)
      : launch(role, source, { watch, signals: true }));
    if (pidFile || isDaemon) holdPidFile(pidFile ?? daemonFile(role.name, server.port, 'pid'));
    await reportToStarter({ ready: server.url });
    await server.stopped;
  } catch (error) {
    await reportToStarter({ error: toPlainError(error) });
    throw error;
  }
}

/** Whoever watches is editing, so an app that does not load is waited for. */
async function launchOnceMended<Config extends ServerConfig, Status extends WorkerStatus>(
  role: Role<Config, Status>,
  source: ConfigSource,
): Promise<Primary<Config, Status>> {
  let change = deferred();
  let hasFailed = false;
  const watcher = new FileWatcher(
    () => filesToWatch(role, source, undefined),
    async () => change.resolve(),
  );
  await watcher.start({ awaitsMend: true });
  try {
    for (;;) {
      try {
        return await launch(role, source, { watch: true, signals: true });
      } catch (error) {
        const isMendable =
          isNetsceneError(error) &&
          (error.code === 'NETSCENE_BAD_APP' ||
            (hasFailed && error.code === 'NETSCENE_BAD_CONFIG'));
        if (!isMendable) throw error;
        hasFailed = true;
        process.stderr.write(`${error.message}\nWaiting for a change.\n`);
      }
      await change.promise;
      change = deferred();
    }
  } finally {
    watcher.stop();
  }
}
