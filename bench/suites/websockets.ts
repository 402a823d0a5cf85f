import { once } from 'node:events';
import { WebSocket } from 'ws';
import { netsceneNode } from '../contenders/netscene.js';
import { plainWs } from '../contenders/node-peers.js';
import { median, percentile, printTable, whole } from '../report.js';
import { alternate, type Effort } from '../rounds.js';
import { type Stack, withStack } from '../stack.js';
import { usageOf } from '../usage.js';

const SOCKETS = 10_000;
const CONNECTING_AT_ONCE = 100;
const WARM_UP_BROADCASTS = 10;
const BROADCASTS = 30;
const MESSAGE = 'x'.repeat(100);
const LIMIT_MS = 30_000;

interface Result {
  kilobytesPerSocket: number;
  totalMegabytes: number;
  fanOutMs: number[];
}

export async function websockets(effort: Effort): Promise<void> {
  const entries = [{ contender: netsceneNode() }, { contender: plainWs }];
  const results = await alternate('WebSockets', entries, effort, ({ contender }) =>
    withStack(contender, effort, measure),
  );
  const rows = results.map(({ entry, runs }) => {
    const times = runs.flatMap(({ fanOutMs }) => fanOutMs);
    return {
      Server: entry.contender.name,
      'Fan-out, ms': median(times).toFixed(1),
      'p10–p90': `${whole(percentile(times, 0.1))}–${whole(percentile(times, 0.9))}`,
      'KB per socket': median(runs.map((run) => run.kilobytesPerSocket)).toFixed(1),
      'MB in all': whole(median(runs.map((run) => run.totalMegabytes))),
    };
  });
  printTable(
    `One ${MESSAGE.length}-byte message to ${whole(SOCKETS)} WebSockets, medians of ${effort.rounds} × ${BROADCASTS}`,
    rows,
  );
}

async function measure({ pids }: Stack, url: string): Promise<Result> {
  const sockets: WebSocket[] = [];
  try {
    const idleMegabytes = usageOf(pids).megabytes;
    while (sockets.length < SOCKETS) {
      const batch = Array.from({ length: CONNECTING_AT_ONCE }, () => new WebSocket(`${url}/room`));
      sockets.push(...batch);
      await Promise.all(
        batch.map((socket) => once(socket, 'message', { signal: AbortSignal.timeout(LIMIT_MS) })),
      );
    }
    const totalMegabytes = usageOf(pids).megabytes;
    const broadcast = broadcaster(sockets);
    const times: number[] = [];
    while (times.length < WARM_UP_BROADCASTS + BROADCASTS) times.push(await broadcast());
    const kilobytesPerSocket = ((totalMegabytes - idleMegabytes) * 1024) / SOCKETS;
    return { kilobytesPerSocket, totalMegabytes, fanOutMs: times.slice(WARM_UP_BROADCASTS) };
  } finally {
    for (const socket of sockets) socket.on('error', () => {}).terminate();
  }
}

/** Returns a function that times one message, from its sending until the last socket has it. */
function broadcaster(sockets: WebSocket[]): () => Promise<number> {
  let onMessage: (data: unknown) => void;
  for (const socket of sockets) socket.on('message', (data) => onMessage(data));
  return () =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error('a broadcast did not reach everyone')),
        LIMIT_MS,
      );
      const sentAt = performance.now();
      let missing = sockets.length;
      onMessage = (data) => {
        if (String(data) !== MESSAGE) reject(new Error('a wrong message came'));
        if (--missing > 0) return;
        clearTimeout(timer);
        resolve(performance.now() - sentAt);
      };
      sockets[0]?.send(MESSAGE);
    });
}
