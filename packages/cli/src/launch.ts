import type { ConfigSource } from '@netscene/core/config/load-config';
import type { ServerConfig } from '@netscene/core/config/server-config';
import { layGroundwork } from '@netscene/core/supervisor/groundwork';
import { Primary } from '@netscene/core/supervisor/primary';
import type { Role } from '@netscene/core/supervisor/role';
import { obeySignals } from '@netscene/core/supervisor/signals';
import type { WorkerStatus } from '@netscene/core/supervisor/worker-protocol';

/** Starts a proxy or a node in this process. Resolves when it is serving. */
export async function launch<Config extends ServerConfig, Status extends WorkerStatus>(
  role: Role<Config, Status>,
  source: ConfigSource,
  { watch, signals }: { watch: boolean; signals: boolean },
): Promise<Primary<Config, Status>> {
  const primary = new Primary(role, await layGroundwork(role, source));
  if (signals) obeySignals(primary);
  if (watch) await primary.watch();
  await primary.start();
  return primary;
}
