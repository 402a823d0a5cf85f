import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Ask, serialize } from './requests.js';

export interface Outcome {
  ask: Ask;
  /** Milliseconds after the start at which it was due. Latency counts from here, sent or not. */
  dueAt: number;
  /** Infinity if no answer came. */
  latencyMs: number;
  /** 0 if no answer came, or a 200 with the wrong body. */
  status: number;
  /** Why the status is 0. */
  problem: string | undefined;
}

/** How long a client waits before it hangs up. */
const PATIENCE_MS = 5000;

/** Clients that arrive at their own pace. One that finds no idle connection opens a new one. */
export class OpenLoop {
  readonly #port: number;
  readonly #requests = new Map<Ask, Buffer>();
  readonly #idle: Socket[] = [];
  readonly #startedAt = performance.now();
  #nextDueAt = 0;

  constructor(url: string) {
    this.#port = Number(new URL(url).port);
  }

  /** Resolves when all have been sent, with their outcomes to come. Phases follow on without a gap. */
  async send(
    perSecond: number,
    seconds: number,
    next: (count: number) => Ask,
  ): Promise<Promise<Outcome>[]> {
    const outcomes: Promise<Outcome>[] = [];
    while (outcomes.length < perSecond * seconds) {
      while (this.#elapsed < this.#nextDueAt) await sleep(1);
      outcomes.push(this.sendOne(next(outcomes.length), this.#nextDueAt));
      this.#nextDueAt += 1000 / perSecond;
    }
    return outcomes;
  }

  sendOne(ask: Ask, dueAt = this.#elapsed): Promise<Outcome> {
    const socket = this.#connection();
    const timer = setTimeout(() => socket.destroy(new Error('no answer in time')), PATIENCE_MS);
    let reply = '';
    return new Promise((resolve) => {
      const finish = (status: number, problem?: string): void => {
        clearTimeout(timer);
        socket.off('data', onData).off('close', onClose);
        if (status === 0 || /^connection: close/im.test(reply)) socket.destroy();
        else this.#idle.push(socket);
        const latencyMs = status === 0 ? Infinity : this.#elapsed - dueAt;
        resolve({ ask, dueAt, status, problem, latencyMs });
      };
      const onClose = (): void => finish(0, socket.errored?.message ?? 'the connection closed');
      const onData = (text: string): void => {
        reply += text;
        const bodyAt = reply.indexOf('\r\n\r\n') + 4;
        const length = Number(/^content-length: (\d+)/im.exec(reply)?.[1]);
        if (!(bodyAt >= 4 && reply.length >= bodyAt + length)) return;
        const status = Number(reply.slice(9, 12));
        if (status === 200 && reply.slice(bodyAt) !== ask.reply.toString('latin1'))
          finish(0, 'a wrong body');
        else finish(status);
      };
      socket.on('data', onData).on('close', onClose).write(this.#bytesOf(ask));
    });
  }

  close(): void {
    for (const socket of this.#idle) socket.destroy();
  }

  get #elapsed(): number {
    return performance.now() - this.#startedAt;
  }

  #bytesOf(ask: Ask): Buffer {
    const bytes = this.#requests.get(ask) ?? (serialize(ask)[0] as Buffer);
    this.#requests.set(ask, bytes);
    return bytes;
  }

  #connection(): Socket {
    let socket = this.#idle.pop();
    while (socket && !socket.writable) socket = this.#idle.pop();
    return (
      socket ??
      connect(this.#port, '127.0.0.1')
        .setEncoding('latin1')
        .on('error', () => {})
    );
  }
}

/** @throws unless every one is a right reply */
export async function allServed(pending: Promise<Outcome>[]): Promise<Outcome[]> {
  const outcomes = await Promise.all(pending);
  const failed = outcomes.filter(({ status }) => status !== 200);
  if (failed.length === 0) return outcomes;
  const causes = new Set(failed.map(({ status, problem }) => problem ?? `status ${status}`));
  throw new Error(`${failed.length} requests failed: ${[...causes].join(', ')}`);
}
