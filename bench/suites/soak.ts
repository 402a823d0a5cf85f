import { netsceneCluster } from '../contenders/netscene.js';
import { closedLoop } from '../load/closed-loop.js';
import { allServed, OpenLoop } from '../load/open-loop.js';
import {
  type Ask,
  closing,
  JSON_POST,
  LARGE_REPLY,
  PROTOBUF_POST,
  SMALL_FILE,
  SMALL_JSON,
} from '../load/requests.js';
import { median, printTable, whole } from '../report.js';
import type { Effort } from '../rounds.js';
import { withStack } from '../stack.js';
import { childrenOf, usageOf } from '../usage.js';

const RELOAD_EVERY_SECONDS = 10;
const RELOADS_A_MINUTE = 60 / RELOAD_EVERY_SECONDS;
const PER_SECOND = 2000;
const ASKS = [
  SMALL_JSON,
  JSON_POST,
  PROTOBUF_POST,
  SMALL_FILE,
  SMALL_JSON,
  LARGE_REPLY,
  SMALL_JSON,
  closing(SMALL_JSON),
];

type Sample = Record<string, number>;

/** Every kind of request through proxy and node, while both reload again and again. */
export async function soak(effort: Effort): Promise<void> {
  const minutes = await withStack(netsceneCluster(), effort, async (stack, url) => {
    const { pids } = stack;
    for (const ask of new Set(ASKS)) await closedLoop(stack, url, { ask, connections: 8 }, 1);
    const clients = new OpenLoop(url);
    const samples: Sample[][] = [];
    for (let period = 0; period < effort.minutes * RELOADS_A_MINUTE; period++) {
      for (const pid of pids) process.kill(pid, 'SIGHUP');
      await allServed(
        await clients.send(
          PER_SECOND,
          RELOAD_EVERY_SECONDS,
          (count) => ASKS[count % ASKS.length] as Ask,
        ),
      );
      if (period % RELOADS_A_MINUTE === 0) console.error(`Soak, minute ${samples.push([])}`);
      samples.at(-1)?.push(sample(pids));
    }
    clients.close();
    return samples;
  });
  const rows = Object.keys(minutes[0]?.[0] ?? {}).map((name) => ({
    Minute: name,
    ...Object.fromEntries(
      minutes.map((samples, index) => [
        ` ${index + 1}`,
        whole(median(samples.map((figures) => figures[name] ?? NaN))),
      ]),
    ),
  }));
  printTable(
    `${whole(PER_SECOND)} requests a second and a reload every ${RELOAD_EVERY_SECONDS} s. No request failed`,
    rows,
  );
}

function sample(pids: number[]): Sample {
  const [proxy, node] = pids as [number, number];
  const megabytesOf = (some: number[]): number => usageOf(some, { withChildren: false }).megabytes;
  const { megabytes, descriptors } = usageOf(pids);
  return {
    "Proxy's primary, MB": megabytesOf([proxy]),
    "Proxy's workers, MB": megabytesOf(childrenOf(proxy)),
    "Node's primary, MB": megabytesOf([node]),
    "Node's workers, MB": megabytesOf(childrenOf(node)),
    'In all, MB': megabytes,
    Descriptors: descriptors,
  };
}
