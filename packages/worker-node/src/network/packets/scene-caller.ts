import { setTimeout as sleep } from 'node:timers/promises';
import type { Request } from '@netscene/protocols/exchange/exchange';
import type { Failure } from '@netscene/protocols/exchange/failure';
import { decodeRecords, encodeRecord, type WireRecord } from '@netscene/protocols/exchange/records';
import { PACKETS } from '@netscene/protocols/host/internal-request';
import {
  encodeWork,
  Framed,
  type Hooks,
  type InputNote,
  type OutputNote,
  Work,
} from '@netscene/protocols/host/packets';
import { call, internalRequest } from '../pool/internal-call.js';
import type { Scheduler } from '../pool/scheduler.js';
import type { ThreadQueue } from '../pool/thread-queue.js';

const RETRY_AFTER_MS = 50;
const MAX_INTERRUPTIONS = 3;

export interface Turn extends InputNote {
  ip: string;
  bytes: Buffer;
}

/** Has the threads run one protocol's scene and codec. */
export class SceneCaller {
  /** Each reply tells them. Until the first one after a load, the scene may have any. */
  #known: { hooks?: Hooks } = {};
  readonly #protocol: string;
  readonly #scheduler: Scheduler;
  /** The closes that wait for a thread with room. Their connections still count as open. */
  readonly #closes = new Set<(queue: ThreadQueue) => void>();

  constructor(protocol: string, scheduler: Scheduler) {
    this.#protocol = protocol;
    this.#scheduler = scheduler;
    scheduler.ticker.onTick(() => this.#startCloses());
  }

  mayHave(hook: keyof Hooks): boolean {
    return this.#known.hooks?.[hook] ?? true;
  }

  /** For a reload. What the old threads still answer goes to the old object. */
  forgetHooks(): void {
    this.#known = {};
  }

  async run(work: Work, turn: Turn): Promise<OutputNote | Failure> {
    const known = this.#known;
    return noteOf(await this.#call(this.#turnRequest(work, turn)), known);
  }

  /** Waits rather than be shed, and does not fill the backlog when many close at once. */
  async close(turn: Turn): Promise<void> {
    while (this.mayHave('close')) {
      const known = this.#known;
      const outcome = await new Promise<Buffer | Failure>((resolve) => {
        this.#closes.add((queue) => {
          const request = this.#turnRequest(Work.close, turn);
          resolve(call((caller) => this.#scheduler.openOn(queue, request, caller)));
        });
        this.#startCloses();
      });
      this.#startCloses();
      if (noteOf(outcome, known) !== 'overloaded') return;
    }
  }

  /** The bytes for each push, where there are any. It outwaits overload, and a thread's death. */
  async frame(pushes: WireRecord[]): Promise<(Buffer | undefined)[] | Failure> {
    const records = pushes.map(({ kind, key, data }) => encodeRecord(kind, key, data));
    const body = encodeWork(Work.frame, undefined, Buffer.concat(records));
    for (let interruptions = 0; ; await sleep(RETRY_AFTER_MS)) {
      const outcome = await this.#call(this.#request('', body));
      if (typeof outcome !== 'string')
        return decodeRecords(outcome).map(({ kind, data }) =>
          kind === Framed.bytes ? data : undefined,
        );
      const mayRetry =
        outcome === 'overloaded' ||
        (outcome === 'interrupted' && ++interruptions < MAX_INTERRUPTIONS);
      if (!mayRetry) return outcome;
    }
  }

  #startCloses(): void {
    for (const start of this.#closes) {
      const queue = this.#scheduler.queueWithRoom(undefined);
      if (!queue) return;
      this.#closes.delete(start);
      start(queue);
    }
  }

  #call(request: Request): Promise<Buffer | Failure> {
    return call((caller) => this.#scheduler.open(request, caller));
  }

  #turnRequest(work: Work, { ip, bytes, id, state, isLast }: Turn): Request {
    return this.#request(ip, encodeWork(work, { id, state, isLast }, bytes));
  }

  #request(ip: string, body: Buffer): Request {
    return internalRequest(PACKETS, { target: this.#protocol, host: '', ip, port: 0 }, body);
  }
}

function noteOf(outcome: Buffer | Failure, known: { hooks?: Hooks }): OutputNote | Failure {
  if (typeof outcome === 'string') return outcome;
  const note: OutputNote = JSON.parse(String(outcome));
  known.hooks = note.hooks;
  return note;
}
