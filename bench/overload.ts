import { closedLoop } from './closed-loop.js';
import { CORES, type Contender, fastify, netsceneCluster, netsceneNode } from './contenders.js';
import { OpenLoop, type Outcome } from './open-loop.js';
import { Stack } from './processes.js';
import { percent, percentile, printTable, whole } from './report.js';
import type { Effort } from './throughput.js';

/** Each contender has as many threads or processes as cores, and the scene takes 5 ms. */
const CAPACITY = CORES * 200;
const OVERLOAD = 3;
const SETTLE_SECONDS = 2;
const CALM_SECONDS = 4;
/** At a quarter of capacity, a reply slower than this is not back to normal. */
const NORMAL_MS = 50;

export async function overload({ seconds }: Effort): Promise<void> {
  for (const keepAlive of [true, false]) {
    const rows: Record<string, string>[] = [];
    for (const contender of [netsceneNode, netsceneCluster, fastify(CORES), fastify(1, CORES)]) {
      console.error(`overloading ${contender.name}`);
      rows.push(await measure(contender, 2 * seconds, keepAlive));
    }
    const clients = keepAlive ? 'connections reused when idle' : 'a new connection for each';
    printTable(
      `${OVERLOAD * CAPACITY} requests a second for ${2 * seconds} s, capacity ${CAPACITY}, ${clients}`,
      rows,
    );
  }
}

async function measure(
  contender: Contender,
  seconds: number,
  keepAlive: boolean,
): Promise<Record<string, string>> {
  const stack = new Stack();
  try {
    const port = await contender.start(stack);
    await closedLoop(`http://127.0.0.1:${port}/json`, 16, 2);
    const clients = new OpenLoop(port, '/burn', keepAlive);
    const onset = await clients.send(OVERLOAD * CAPACITY, SETTLE_SECONDS);
    const earlyMemory = stack.residentMegabytes();
    const steady = await clients.send(OVERLOAD * CAPACITY, seconds - SETTLE_SECONDS);
    const lateMemory = stack.residentMegabytes();
    const calm = await clients.send(CAPACITY / 4, CALM_SECONDS);
    const settled = await Promise.all(steady);
    const all = [...(await Promise.all(onset)), ...settled];
    const recovery = describeRecovery(await Promise.all(calm));
    clients.close();

    const served = settled.filter(({ status }) => status === 200);
    const useful = served.filter(({ latencyMs }) => latencyMs <= 1000).length;
    const p99 = (outcomes: Outcome[]): string =>
      whole(
        percentile(
          outcomes.map(({ latencyMs }) => latencyMs),
          0.99,
        ),
      );
    const shareOfAll = (test: (outcome: Outcome) => boolean): string =>
      percent(all.filter(test).length / all.length);
    return {
      stack: contender.name,
      'useful ÷ capacity': percent(useful / (seconds - SETTLE_SECONDS) / CAPACITY),
      '200 p99 ms': p99(served),
      '503 p99 ms': p99(settled.filter(({ status }) => status === 503)),
      'over 1 s': shareOfAll(({ latencyMs }) => latencyMs > 1000),
      'no answer': shareOfAll(({ status }) => status === 0),
      'memory MB': `${whole(earlyMemory)} → ${whole(lateMemory)}`,
      'normal after': recovery,
    };
  } finally {
    await stack.stop();
  }
}

function describeRecovery(calm: Outcome[]): string {
  const lastBad = calm.findLastIndex(
    ({ status, latencyMs }) => status !== 200 || latencyMs > NORMAL_MS,
  );
  const firstGood = calm[lastBad + 1];
  return firstGood
    ? `${whole(firstGood.dueAt - (calm[0]?.dueAt ?? 0))} ms`
    : `over ${CALM_SECONDS} s`;
}
