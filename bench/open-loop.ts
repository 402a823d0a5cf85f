import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

export interface Outcome {
  /** Milliseconds after the start at which it was due. Latency counts from here, sent or not. */
  dueAt: number;
  /** Infinity if no answer came. */
  latencyMs: number;
  /** 0 if no answer came. */
  status: number;
}

/** How long a client waits before it hangs up. */
export const PATIENCE_MS = 5000;

/** Clients that arrive at their own pace. One that finds no idle connection opens a new one. */
export class OpenLoop {
  readonly #port: number;
  readonly #request: string;
  readonly #keepAlive: boolean;
  readonly #idle: Socket[] = [];
  readonly #startedAt = performance.now();
  #nextDueAt = 0;

  constructor(port: number, path: string, keepAlive: boolean) {
    this.#port = port;
    this.#keepAlive = keepAlive;
    this.#request = `GET ${path} HTTP/1.1\r\nHost: bench\r\n${keepAlive ? '' : 'Connection: close\r\n'}\r\n`;
  }

  /** Resolves when all have been sent, with their outcomes to come. Phases follow on without a gap. */
  async send(perSecond: number, seconds: number): Promise<Promise<Outcome>[]> {
    const outcomes: Promise<Outcome>[] = [];
    while (outcomes.length < perSecond * seconds) {
      while (this.#elapsed < this.#nextDueAt) await sleep(1);
      outcomes.push(this.#sendOne(this.#nextDueAt));
      this.#nextDueAt += 1000 / perSecond;
    }
    return outcomes;
  }

  close(): void {
    for (const socket of this.#idle) socket.destroy();
  }

  get #elapsed(): number {
    return performance.now() - this.#startedAt;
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

  #sendOne(dueAt: number): Promise<Outcome> {
    const socket = this.#connection();
    const timer = setTimeout(() => socket.destroy(), PATIENCE_MS);
    let reply = '';
    return new Promise((resolve) => {
      const finish = (status: number): void => {
        clearTimeout(timer);
        socket.off('data', onData).off('close', onClose);
        if (status !== 0 && this.#keepAlive) this.#idle.push(socket);
        else socket.destroy();
        resolve({ dueAt, status, latencyMs: status === 0 ? Infinity : this.#elapsed - dueAt });
      };
      const onClose = (): void => finish(0);
      const onData = (text: string): void => {
        reply += text;
        const bodyAt = reply.indexOf('\r\n\r\n') + 4;
        const length = Number(/^content-length: (\d+)/im.exec(reply)?.[1]);
        if (bodyAt >= 4 && reply.length >= bodyAt + length) finish(Number(reply.slice(9, 12)));
      };
      socket.on('data', onData).on('close', onClose).write(this.#request);
    });
  }
}
