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
import { type Usage, usageOf } from '../usage.js';

const MINUTES = 10;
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

/** Every kind of request through proxy and node, while both reload again and again. */
export async function soak(effort: Effort): Promise<void> {
  const minutes = await withStack(netsceneCluster(), effort, async (stack, url) => {
    const { pids } = stack;
    for (const ask of new Set(ASKS)) await closedLoop(stack, url, { ask, connections: 8 }, 1);
    const clients = new OpenLoop(url);
    const samples: Usage[][] = [];
    for (let period = 0; period < MINUTES * RELOADS_A_MINUTE; period++) {
      for (const pid of pids) process.kill(pid, 'SIGHUP');
      await allServed(
        await clients.send(
          PER_SECOND,
          RELOAD_EVERY_SECONDS,
          (count) => ASKS[count % ASKS.length] as Ask,
        ),
      );
      if (period % RELOADS_A_MINUTE === 0) console.error(`Soak, minute ${samples.push([])}`);
      samples.at(-1)?.push(usageOf(pids));
    }
    clients.close();
    return samples;
  });
  const row = (name: string, figure: keyof Usage): Record<string, string> => ({
    Minute: name,
    ...Object.fromEntries(
      minutes.map((samples, index) => [
        ` ${index + 1}`,
        whole(median(samples.map((usage) => usage[figure]))),
      ]),
    ),
  });
  printTable(
    `${whole(PER_SECOND)} requests a second and a reload every ${RELOAD_EVERY_SECONDS} s. No request failed`,
    [row('Memory, MB', 'megabytes'), row('Descriptors', 'descriptors')],
  );
}
