import { constants, getPriority, setPriority } from 'node:os';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Loggers } from '@netscene/core/log/logger';
import { RuntimeMetrics } from '@netscene/core/metrics/runtime-metrics';
import type { Snapshot } from '@netscene/core/metrics/snapshot';
import { Ipc } from '@netscene/core/supervisor/ipc';
import { CALL_TIMEOUT_MS } from '@netscene/core/supervisor/worker-protocol';
import { oncePerTurn } from '@netscene/core/time/once-per-turn';
import { asBuffer } from '@netscene/protocols/bytes';
import { ServingChannel } from '@netscene/protocols/exchange/channel';
import { Claims } from '../pool/claims.js';
import { MAX_INTERNAL_BODY } from '../pool/internal-call.js';
import { SharedPipe } from '../pool/shared-pipe.js';
import { Intake } from './intake.js';
import {
  type OwnerMethods,
  type ThreadData,
  type ThreadMethods,
  threadPort,
  WAKE_UP,
} from './thread-protocol.js';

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
let intake: Intake;

async function start(): ReturnType<ThreadMethods['start']> {
  intake = await Intake.load({
    config: data.config,
    claims: new Claims(data.claims),
    loggers,
    ask: (question) => owner.call('ask', question, CALL_TIMEOUT_MS),
    push: pipeTo(data.pushes),
    announce: wakeOwner,
  });
  const sendFrames = pipeTo(data.replies);
  const channel: ServingChannel = new ServingChannel(
    intake,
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
  return intake.dispatcher.scenes;
}

async function metrics(): Promise<Snapshot> {
  return [...runtime.snapshot(), ...(await intake.dispatcher.metrics())];
}

async function stop(): Promise<Snapshot> {
  await intake.dispatcher.stop();
  return metrics();
}

const owner = new Ipc<OwnerMethods>(threadPort(port), {
  start,
  obey: (order) => intake.dispatcher.obey(order),
  metrics,
  stop,
} satisfies ThreadMethods);
