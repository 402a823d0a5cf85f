import type { UpstreamView } from '@netscene/proxy/primary/upstream-view';
import type { NodeWorkerStatus } from '@netscene/worker-node/between/worker-status';
import { print } from '../command.js';
import type { Target } from './targets.js';

interface Status {
  role: string;
  state: string;
  ready: boolean;
  problem?: string;
  pid: number;
  port: number;
  uptimeSeconds: number;
  workers: (Partial<NodeWorkerStatus> & { pid: number; connections: number })[];
  upstreams?: UpstreamView[];
  proxies?: { proxy: string; problem?: string }[];
}

type Row = Record<string, string | number | undefined>;

export async function showStatus(targets: Target[], asJson: boolean): Promise<void> {
  const outcomes = await Promise.allSettled(
    targets.toReversed().map(async (target) => ({
      ...(await target.call<Status>('GET', '/api/status')),
      admin: target.adminUrl,
    })),
  );
  const statuses = outcomes.flatMap((outcome) =>
    outcome.status === 'fulfilled' ? outcome.value : [],
  );
  print(asJson ? JSON.stringify(statuses, undefined, 2) : statuses.map(describe).join('\n\n'));
  // The others have been shown.
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}

function describe(status: Status & { admin: string }): string {
  const {
    role,
    port,
    state,
    ready,
    pid,
    uptimeSeconds,
    admin,
    workers,
    upstreams,
    proxies = [],
  } = status;
  const condition = state === 'serving' && !ready ? 'not ready' : state;
  const title = `${role} on port ${port}: ${condition}, pid ${pid}, up ${toDuration(uptimeSeconds)}, admin ${admin}`;
  const workerRows = workers.map(({ pid: worker, connections, threads, backlog, inFlight }) =>
    role === 'node'
      ? {
          WORKER: worker,
          CONNECTIONS: connections,
          THREADS: threads,
          'IN FLIGHT': inFlight,
          BACKLOG: backlog,
        }
      : { WORKER: worker, CONNECTIONS: connections },
  );
  const lines = [
    ...(status.problem ? [`Problem: ${JSON.stringify(status.problem.split('\n')[0])}`] : []),
    ...toTable(workerRows),
    ...(upstreams?.length === 0
      ? ['No upstream yet.']
      : toTable(upstreams?.toSorted(byId).map(upstreamRow) ?? [])),
    ...proxies.map(({ proxy, problem }) =>
      problem === undefined
        ? `Registered with ${proxy}.`
        : `Not registered with ${proxy}: ${JSON.stringify(problem)}`,
    ),
  ];
  return [title, ...lines.map((line) => `  ${line}`)].join('\n');
}

function byId(a: UpstreamView, b: UpstreamView): number {
  return a.id.localeCompare(b.id, 'en', { numeric: true });
}

function upstreamRow({
  id,
  pool,
  state,
  reason,
  weight,
  inFlight,
  backlog,
  lastBeatMsAgo,
}: UpstreamView): Row {
  return {
    UPSTREAM: id,
    POOL: pool,
    STATE: reason ? `${state} (${reason.replaceAll('_', ' ')})` : state,
    WEIGHT: weight,
    'IN FLIGHT': inFlight,
    BACKLOG: backlog,
    'LAST BEAT':
      lastBeatMsAgo === undefined ? undefined : `${toDuration(lastBeatMsAgo / 1000)} ago`,
  };
}

function toTable(rows: Row[]): string[] {
  if (!rows[0]) return [];
  const cells = [
    Object.keys(rows[0]),
    ...rows.map((row) => Object.values(row).map((value) => String(value ?? '-'))),
  ];
  const widthOf = (column: number): number =>
    Math.max(...cells.map((line) => line[column]?.length ?? 0));
  const widths = Object.keys(rows[0]).map((_, column) => widthOf(column));
  return cells.map((line) =>
    line
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

function toDuration(seconds: number): string {
  const [unit, size] = Object.entries({ d: 86_400, h: 3600, min: 60 }).find(
    ([, length]) => seconds >= 2 * length,
  ) ?? ['s', 1];
  return `${Number((seconds / size).toFixed(seconds < 10 ? 1 : 0))} ${unit}`;
}
