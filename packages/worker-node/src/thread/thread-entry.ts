import { constants, getPriority, setPriority } from 'node:os';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Ipc } from '@netscene/core/between/ipc';
import { CALL_TIMEOUT_MS } from '@netscene/core/between/worker-protocol';
import { Loggers } from '@netscene/core/log/logger';
import { RuntimeMetrics } from '@netscene/core/metrics/runtime-metrics';
import type { Snapshot } from '@netscene/core/metrics/snapshot';
import { oncePerTurn } from '@netscene/core/time/once-per-turn';
import { asBuffer } from '@netscene/protocols/bytes';
import { ServingChannel } from '@netscene/protocols/exchange/channel';
import { MAX_INTERNAL_BODY } from '@netscene/protocols/host/internal-request';
import { Claims } from '../between/claims.js';
import { SharedPipe } from '../between/shared-pipe.js';
import {
  type OwnerMethods,
  type ThreadData,
  type ThreadMethods,
  threadPort,
  WAKE_UP,
} from '../between/thread-protocol.js';
import { Claimer } from './claimer.js';

// The body of a business thread.

/** At 5, a flood of connections to a cold node starves the scenes in turn. */
const NICENESS = 2;
// Or busy scenes would keep the network worker waiting for a core. Only Linux sets this per thread.
if (process.platform === 'linux')
  setPriority(Math.min(getPriority() + NICENESS, constants.priority.PRIORITY_LOW));

const data = workerData as ThreadData;
const port = parentPort as MessagePort;

let hasNews = false;
function wakeOwner(): void {
  hasNews = false;
  port.postMessage(WAKE_UP);
}
const wakeOwnerSoon = oncePerTurn(() => hasNews && wakeOwner());

function pipeTo(memory: SharedArrayBuffer): (bytes: Buffer) => void {
  const pipe = new SharedPipe(memory);
  return (bytes) => {
    pipe.write(bytes, wakeOwner);
    hasNews = true;
    wakeOwnerSoon();
  };
}

// Node's own streams hold a thread's output in the thread, where it is lost if that dies.
for (const name of ['stdout', 'stderr'] as const) {
  const send = pipeTo(data[name]);
  // Only the method is replaced: Node looks for its own stream when a preload has written to it.
  process[name]._writev = (chunks, done) => {
    for (const { chunk, encoding } of chunks)
      send(typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk);
    done();
  };
}

const loggers = new Loggers(data.config.log, process.stdout);
const log = loggers.get('node');
const runtime = new RuntimeMetrics('business_thread');
let claimer: Claimer;

async function start(): ReturnType<ThreadMethods['start']> {
  claimer = await Claimer.load({
    config: data.config,
    claims: new Claims(data.claims),
    loggers,
    ask: (question) => owner.call('ask', question, CALL_TIMEOUT_MS),
    push: pipeTo(data.pushes),
    announce: wakeOwner,
    schedule: setImmediate,
  });
  const sendFrames = pipeTo(data.replies);
  const channel: ServingChannel = new ServingChannel(
    claimer,
    () => channel.writer.flush(sendFrames),
    MAX_INTERNAL_BODY,
  );
  port.on('message', (message: unknown) => {
    if (message instanceof Uint8Array) channel.receive(asBuffer(message));
  });
  process.on('uncaughtException', (err) => {
    log.error({ err }, 'an error was thrown outside any request; replacing the thread');
    owner.call('fault', undefined, CALL_TIMEOUT_MS).catch(() => {});
  });
  return claimer.dispatcher.scenes;
}

async function metrics(): Promise<Snapshot> {
  return [...runtime.snapshot(), ...(await claimer.dispatcher.metrics())];
}

async function stop(): Promise<Snapshot> {
  await claimer.dispatcher.stop();
  return metrics();
}

const owner = new Ipc<OwnerMethods>(threadPort(port), {
  start,
  handle: (message) => claimer.hub.handle(message),
  metrics,
  stop,
} satisfies ThreadMethods);
