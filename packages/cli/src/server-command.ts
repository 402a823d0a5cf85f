import { loadConfig } from '@netscene/core/config/load-config';
import type { ServerConfig } from '@netscene/core/config/server-config';
import type { Role } from '@netscene/core/supervisor/role';
import type { WorkerStatus } from '@netscene/core/supervisor/worker-protocol';
import { CONF_NAMES, createCommand, defaultConf, runCommand } from './command.js';
import { launch } from './launch.js';

interface Flags {
  conf?: string;
  check?: boolean;
  watch?: boolean;
}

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
    .addHelpText('after', '\nSIGHUP reloads. SIGTERM or Ctrl-C drains; a second one stops at once.')
    .action(async ({ conf: file = defaultConf(role.name), check, watch = false }: Flags) => {
      if (check) {
        loadConfig(role.schema, { file });
        process.stdout.write(
          file ? `${file} is valid.\n` : `There is no ${confName}; the defaults apply.\n`,
        );
        return;
      }
      const server = await launch(role, { file }, { watch, signals: true });
      await server.stopped;
    });
  return runCommand(command);
}
