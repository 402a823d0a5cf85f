import { fromPlainError, type PlainError, toPlainError, workerFailed } from '../errors.js';
import { type Deferred, deferred } from '../time/deferred.js';
import { TIMED_OUT, within } from '../time/within.js';

/** Either end of the channel to a child process, or to a thread. */
export interface IpcPort {
  send?(message: object, handle: never, callback: (error: Error | null) => void): unknown;
  on(event: 'message', listener: (message: unknown, handle?: unknown) => void): unknown;
  on(event: 'disconnect', listener: () => void): unknown;
}

type Method = (argument: never) => unknown;
type Methods<T> = { [Name in keyof T]: Method };

type Message =
  | { netscene: 'call'; id: number; method: string; argument: unknown }
  | { netscene: 'notify'; method: string; argument: unknown }
  | { netscene: 'result'; id: number; value: unknown }
  | { netscene: 'error'; id: number; error: PlainError };

const MAX_PENDING_CALLS = 10_000;

/** Typed calls in both directions between a primary and a network worker, or that and a thread. */
export class Ipc<Remote extends Methods<Remote>> {
  readonly #port: IpcPort;
  readonly #local: object;
  readonly #pending = new Map<number, Deferred<unknown>>();
  #nextId = 0;

  constructor(port: IpcPort, local: object) {
    this.#port = port;
    this.#local = local;
    port.on('message', (message, handle) => this.#receive(message as Message | null, handle));
    port.on('disconnect', () => {
      for (const call of this.#pending.values()) call.reject(workerFailed('the process has gone'));
    });
  }

  /** @param handle a socket's, which goes to the method as its second argument */
  async call<Name extends keyof Remote & string>(
    method: Name,
    argument: Parameters<Remote[Name]>[0],
    limitMs: number,
    handle?: unknown,
  ): Promise<Awaited<ReturnType<Remote[Name]>>> {
    if (this.#pending.size >= MAX_PENDING_CALLS) throw workerFailed('the process is not answering');
    const id = this.#nextId++;
    const call = deferred<unknown>();
    this.#pending.set(id, call);
    this.#send({ netscene: 'call', id, method, argument }, call, handle);
    try {
      const value = await within(limitMs, call.promise);
      if (value === TIMED_OUT) throw workerFailed(`no answer to "${method}" within ${limitMs} ms`);
      return value as Awaited<ReturnType<Remote[Name]>>;
    } finally {
      this.#pending.delete(id);
    }
  }

  /** A call that needs no answer, and is lost if the other end has gone. */
  notify<Name extends keyof Remote & string>(
    method: Name,
    argument: Parameters<Remote[Name]>[0],
  ): void {
    this.#send({ netscene: 'notify', method, argument });
  }

  #receive(message: Message | null, handle: unknown): void {
    // Apps that run in a worker may send messages of their own, as they would to PM2.
    if (message?.netscene === 'call') {
      void this.#answer(message.id, () => this.#invoke(message.method, message.argument, handle));
    } else if (message?.netscene === 'notify') {
      this.#invoke(message.method, message.argument);
    } else if (message?.netscene === 'result') {
      this.#pending.get(message.id)?.resolve(message.value);
    } else if (message?.netscene === 'error') {
      this.#pending.get(message.id)?.reject(fromPlainError(message.error));
    }
  }

  #invoke(method: string, ...args: unknown[]): unknown {
    return Reflect.get(this.#local, method).apply(this.#local, args);
  }

  async #answer(id: number, work: () => unknown): Promise<void> {
    try {
      const value = await work();
      this.#send({ netscene: 'result', id, value });
    } catch (error) {
      this.#send({ netscene: 'error', id, error: toPlainError(error) });
    }
  }

  #send(message: Message, call?: Deferred<unknown>, handle?: unknown): void {
    this.#port.send?.(message, handle as never, (error) => {
      if (error) call?.reject(workerFailed('the process has gone'));
    });
  }
}
