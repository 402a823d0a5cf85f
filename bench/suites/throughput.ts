import { setTimeout as sleep } from 'node:timers/promises';
import type { Bar } from '../chart.js';
import { closedLoop, type Load } from '../load/closed-loop.js';
import { median, percent, type Row, spread, whole } from '../report.js';
import { alternate, type Effort } from '../rounds.js';
import { CORES, isInstalled, type Stack, withStack } from '../stack.js';
import { usageOf, watchStolenShare } from '../usage.js';
import { checkAllAreIn } from './arrivals.js';
import type { Comparison } from './comparisons.js';

/** With the second that leads each run, enough for V8 to finish compiling on a single core. */
const WARM_UP_SECONDS = 3;

interface Run {
  perSecond: number;
  p50Ms: number;
  p99Ms: number;
  cpuMicroseconds: number;
  stolenShare: number;
}

export async function compare(
  comparison: Comparison,
  effort: Effort,
): Promise<{ rows: Row[]; bars: Bar[] }> {
  const { title, entries, needs, isOneCore, isByCost } = comparison;
  const missing = needs.filter((command) => !isInstalled(command));
  if (isOneCore && CORES < 2) missing.push('a second core');
  if (missing.length > 0) {
    console.error(`"${title}" is skipped, for want of ${missing.join(' and ')}.`);
    return { rows: [], bars: [] };
  }
  const results = await alternate(title, entries, effort, ({ contender, load = comparison.load }) =>
    withStack(contender, { node: effort.node, isOneCore }, (stack, url) =>
      measure(stack, url, load, effort.seconds),
    ),
  );
  const speed = (runs: Run[]): number =>
    median(runs.map((run) => (isByCost ? 1 / run.cpuMicroseconds : run.perSecond)));
  const ours = speed(results[0]?.runs ?? []);
  const rows = results.map(({ entry: { contender, target }, runs }, index) => {
    const typical = (figure: keyof Run): number => median(runs.map((run) => run[figure]));
    return {
      Work: index === 0 ? title : '',
      Stack: contender.name,
      'Req/s': whole(typical('perSecond')),
      Range: spread(runs.map(({ perSecond }) => perSecond)),
      'p50 ms': typical('p50Ms').toFixed(2),
      'p99 ms': typical('p99Ms').toFixed(1),
      'CPU µs': whole(typical('cpuMicroseconds')),
      Stolen: percent(typical('stolenShare')),
      Ratio: index === 0 ? '' : (ours / speed(runs)).toFixed(2),
      Target: target?.toFixed(2) ?? '',
    };
  });
  const bars = results.slice(1).map(({ entry: { contender, target }, runs }) => ({
    work: title,
    against: contender.name,
    ratio: ours / speed(runs),
    target,
  }));
  return { rows, bars };
}

async function measure(stack: Stack, url: string, load: Load, seconds: number): Promise<Run> {
  await closedLoop(
    stack,
    url,
    { ...load, connections: 64, leadSeconds: undefined },
    WARM_UP_SECONDS,
  );
  const before = usageOf(stack.pids);
  const stolenShare = watchStolenShare();
  const [{ requests, perSecond, p50Ms, p99Ms }] = await Promise.all([
    closedLoop(stack, url, load, seconds),
    load.leadSeconds &&
      sleep(1000 * (load.leadSeconds - 1)).then(() => checkAllAreIn(stack, load.connections)),
  ]);
  const cpuMs = usageOf(stack.pids).cpuMs - before.cpuMs;

  return {
    stolenShare: stolenShare(),
    perSecond,
    p50Ms,
    p99Ms,
    cpuMicroseconds: (1000 * cpuMs) / requests,
  };
}
