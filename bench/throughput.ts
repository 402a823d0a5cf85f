import { closedLoop, LOAD_TOOL, type LoadResult } from './closed-loop.js';
import { behindNginx, CORES, type Contender, fastify, netsceneCluster } from './contenders.js';
import { answers, isInstalled, Stack } from './processes.js';
import { median, printTable, whole } from './report.js';

const CONNECTIONS = 64;
const WARM_UP_SECONDS = 3;

export interface Effort {
  rounds: number;
  seconds: number;
}

export async function throughput({ rounds, seconds }: Effort): Promise<void> {
  const contenders = [netsceneCluster, ...peers()];
  const results = new Map<Contender, LoadResult[]>(contenders.map((contender) => [contender, []]));
  for (let round = 1; round <= rounds; round++) {
    for (const [contender, runs] of results) {
      const result = await measure(contender, seconds);
      runs.push(result);
      console.error(`round ${round}: ${contender.name}: ${whole(result.perSecond)} req/s`);
    }
  }
  const ratesOf = (contender: Contender): number[] =>
    (results.get(contender) ?? []).map((run) => run.perSecond);
  const rows = [...results].map(([contender, runs]) => {
    const rates = ratesOf(contender);
    return {
      stack: contender.name,
      'req/s': whole(median(rates)),
      range: `${whole(Math.min(...rates))}–${whole(Math.max(...rates))}`,
      'p99 ms': median(runs.map(({ p99Ms }) => p99Ms)).toFixed(1),
      'netscene ÷ this': (median(ratesOf(netsceneCluster)) / median(rates)).toFixed(2),
    };
  });
  printTable(
    `Small JSON, ${CONNECTIONS} connections, ${LOAD_TOOL}, medians of ${rounds} × ${seconds} s`,
    rows,
  );
}

/** Which process counts suit the peers depends on the machine, so the likely ones all run. */
function peers(): Contender[] {
  if (!isInstalled('nginx')) {
    console.error('nginx is not installed, so the peers run without a proxy, which favours them.');
    return [fastify(CORES), fastify(1, CORES)];
  }
  const half = Math.ceil(CORES / 2);
  return [
    behindNginx(CORES, fastify(CORES)),
    behindNginx(half, fastify(half)),
    behindNginx(half, fastify(1, CORES)),
  ];
}

async function measure(contender: Contender, seconds: number): Promise<LoadResult> {
  const stack = new Stack();
  try {
    const port = await contender.start(stack);
    const url = `http://127.0.0.1:${port}/json`;
    await closedLoop(url, CONNECTIONS, WARM_UP_SECONDS);
    const result = await closedLoop(url, CONNECTIONS, seconds);
    if (!(await answers(port))) throw new Error(`${contender.name} gives a wrong reply`);
    return result;
  } finally {
    await stack.stop();
  }
}
