import { commandFailed, messageOf } from '@netscene/core/errors';
import type { ReloadResult } from '@netscene/core/primary/admin/server-routes';
import { until } from '@netscene/core/time/until';
import type { UpstreamView } from '@netscene/proxy/primary/upstream-view';
import { print } from '../command.js';
import type { Target } from './targets.js';

const POLL_MS = 100;

/** One after another, so that broken code stops at the first. */
export async function reload(targets: Target[]): Promise<void> {
  for (const target of targets) {
    const { restartNeeded } = await target
      .call<ReloadResult>('POST', '/api/reload')
      .catch((error) => {
        throw commandFailed(`${target.name} was not reloaded: ${messageOf(error)}`);
      });
    print(`Reloaded ${target.name}.`);
    for (const key of restartNeeded) print(`  "${key}" has changed, which needs a restart.`);
  }
}

export async function stop(
  targets: Target[],
  mode: 'soft' | 'hard',
  timeoutSeconds: number,
): Promise<void> {
  for (const role of ['node', 'proxy']) {
    const stopOne = async (target: Target): Promise<void> => {
      await target.call('POST', `/api/stop?mode=${mode}`);
      await waitUntil(() => target.isGone(), timeoutSeconds, `${target.name} is still draining`);
      print(`Stopped ${target.name}.`);
    };
    await Promise.all(targets.filter((target) => target.role === role).map(stopOne));
  }
}

interface DrainOptions {
  action: 'drain' | 'undrain';
  /** An id or a port. It may be left out where there is only one upstream. */
  node: string | undefined;
  /** Undefined for no wait. */
  waitSeconds: number | undefined;
}

export async function drain(
  proxies: Target[],
  { action, node, waitSeconds }: DrainOptions,
): Promise<void> {
  const drainAt = async (proxy: Target): Promise<void> => {
    const list = () => proxy.call<UpstreamView[]>('GET', '/api/nodes');
    const id = chooseUpstream(await list(), node);
    // The proxy applies this to the server's entries in other pools too.
    await proxy.call('POST', `/api/nodes/${encodeURIComponent(id)}/${action}`);
    print(
      `${id} gets ${action === 'drain' ? 'no new requests' : 'requests again'} from ${proxy.name}.`,
    );
    if (waitSeconds === undefined) return;
    const isIdle = async () =>
      !(await list()).some((one) => one.inFlight > 0 && [one.id, serverOf(one)].includes(id));
    await waitUntil(isIdle, waitSeconds, `${id} still has requests in flight`);
    print(`${id} has finished its requests.`);
  };
  await Promise.all(proxies.map(drainAt));
}

/** A server's entry in a further pool has `@pool` after its id. */
function serverOf({ id, pool }: UpstreamView): string {
  return id.endsWith(`@${pool}`) ? id.slice(0, -pool.length - 1) : id;
}

function chooseUpstream(upstreams: UpstreamView[], wanted: string | undefined): string {
  const named = upstreams.find(({ id }) => id === wanted);
  if (named) return named.id;
  const ids = [...new Set(upstreams.map(serverOf))];
  const [id, another] = ids.filter((one) => wanted === undefined || one.endsWith(`:${wanted}`));
  if (id !== undefined && another === undefined) return id;
  throw commandFailed(
    ids.length === 0 ? 'the proxy has no upstream.' : `name one of these: ${ids.join(', ')}`,
  );
}

async function waitUntil(
  isDone: () => Promise<boolean>,
  seconds: number,
  otherwise: string,
): Promise<void> {
  const deadline = performance.now() + 1000 * seconds;
  if (!(await until(isDone, deadline, POLL_MS)))
    throw commandFailed(`${otherwise} after ${seconds} s.`);
}
