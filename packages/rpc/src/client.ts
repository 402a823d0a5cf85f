// One file with no static imports, so that a browser can load it as it is.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Functions } from './function.js';

const MAX_OPEN_CALLS = 10_000;
const MAX_UNREAD_ITEMS = 10_000;
const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 5000;
const CONNECT_LIMIT_MS = 10_000;

type InputOf<Fn extends Functions[string]> = StandardSchemaV1.InferInput<Fn['input']>;
type OutputOf<Fn extends Functions[string]> = StandardSchemaV1.InferOutput<Fn['output']>;
/** With `any` or `unknown` it might be either, and counts as `Otherwise`. */
type Streams<Result, Otherwise> = unknown extends Result
  ? Otherwise
  : Result extends AsyncIterable<unknown>
    ? true
    : false;
type Streaming<All extends Functions> = {
  [Name in keyof All]: Streams<ReturnType<All[Name]['run']>, true> extends true ? Name : never;
}[keyof All];
type ResultOf<Fn extends Functions[string]> =
  Streams<ReturnType<Fn['run']>, false> extends true ? null : OutputOf<Fn>;

export interface RpcClientOptions {
  /** For the handshake. Only outside browsers. */
  headers?: Record<string, string>;
  /** How long a call may go without a result or an item. 60 s by default. */
  timeoutMs?: number;
}

export interface RpcCallOptions<Item = unknown> {
  /** Cancels the call. */
  signal?: AbortSignal | undefined;
  /** Takes each item of a function that streams. */
  onItem?(item: Item): void;
}

/** The server's error, or with `code` 0 a lost connection, after which the call may or may not have run. */
export class RpcError extends Error {
  override readonly name: string = 'RpcError';
  readonly code: number;
  readonly data: unknown;

  constructor(code: number, message: string, data?: unknown) {
    super(message);
    this.code = code;
    this.data = data;
  }
}

interface OpenCall {
  /** Until it has been sent. */
  text: string | undefined;
  onItem(item: unknown): void;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** What the browser's WebSocket and the one from `ws` have in common. */
interface Socket {
  readonly readyState: number;
  send(text: string): void;
  close(): void;
  addEventListener(type: string, listener: (event: { data: unknown }) => void): void;
}

/** Calls functions over one WebSocket. Give it their type: `new RpcClient<typeof functions>(url)`. */
export class RpcClient<All extends Functions = Functions> {
  readonly #url: string;
  readonly #options: RpcClientOptions;
  readonly #calls = new Map<number, OpenCall>();
  #socket: Socket | undefined;
  #lastId = 0;
  #retryMs = FIRST_RETRY_MS;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #probe: ReturnType<typeof setTimeout> | undefined;
  #isClosed = false;

  /** @param url with `http`, `https`, `ws` or `wss`. In a browser it may be relative. */
  constructor(url: string | URL, options: RpcClientOptions = {}) {
    const { location } = globalThis as { location?: { href: string } };
    this.#url = new URL(url, location?.href).href.replace(/^http/, 'ws').replace(/#.*/, '');
    if (!/^wss?:/.test(this.#url)) throw new TypeError(`${url} is no HTTP or WebSocket URL`);
    this.#options = options;
    this.#tryToConnect();
  }

  /** While there is no connection, a call waits for the next try, and fails with it. */
  call<Name extends keyof All & string>(
    name: Name,
    input: InputOf<All[Name]>,
    options?: RpcCallOptions<OutputOf<All[Name]>>,
  ): Promise<ResultOf<All[Name]>>;
  call(method: string, params: unknown, { signal, onItem }: RpcCallOptions = {}): Promise<unknown> {
    const id = ++this.#lastId;
    const onAbort = (): void => this.#cancel(id, signal?.reason);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const restartTimer = (): void => {
      const onSilence = (): void => this.#giveUp(id);
      clearTimeout(timer);
      timer = setTimeout(onSilence, this.#options.timeoutMs ?? 60_000);
    };
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#isClosed) throw new RpcError(0, 'The client is closed.');
      if (this.#calls.size >= MAX_OPEN_CALLS) throw new RpcError(429, 'Too many calls are open.');
      const text = JSON.stringify({ jsonrpc: '2.0', id, method, params });
      const takeItem = (item: unknown): void => {
        restartTimer();
        onItem?.(item);
      };
      const call = { text, onItem: takeItem, resolve, reject };
      this.#calls.set(id, call);
      signal?.addEventListener('abort', onAbort);
      restartTimer();
      this.#send(call);
    }).finally(() => {
      this.#calls.delete(id);
      signal?.removeEventListener('abort', onAbort);
      clearTimeout(timer);
    });
  }

  /** Leaving the loop cancels the call. */
  async *stream<Name extends Streaming<All> & string>(
    name: Name,
    input: InputOf<All[Name]>,
    { signal }: Pick<RpcCallOptions, 'signal'> = {},
  ): AsyncGenerator<OutputOf<All[Name]>, void> {
    const unread: OutputOf<All[Name]>[] = [];
    const leaving = new AbortController();
    let wake = (): void => {};
    let hasEnded = false;
    const onEnd = (): void => {
      hasEnded = true;
      wake();
    };
    const outcome = this.call(name, input, {
      signal: AbortSignal.any(signal ? [signal, leaving.signal] : [leaving.signal]),
      onItem(item) {
        if (unread.push(item) > MAX_UNREAD_ITEMS)
          throw new RpcError(429, 'The stream is read too slowly.');
        wake();
      },
    });
    outcome.then(onEnd, onEnd);
    try {
      while (!hasEnded || unread.length > 0) {
        signal?.throwIfAborted();
        if (unread.length > 0) yield* unread.splice(0, 1);
        else
          await new Promise<void>((resolve) => {
            wake = resolve;
          });
      }
      await outcome;
    } finally {
      leaving.abort();
    }
  }

  /** Rejects the open calls, and reconnects no more. */
  close(): void {
    this.#isClosed = true;
    this.#disconnect('The client is closed.');
  }

  #tryToConnect(): void {
    this.#connect().catch((error) => this.#disconnect(`There is no connection: ${error.message}`));
  }

  async #connect(): Promise<void> {
    const { headers } = this.#options;
    const { WebSocket: Native } = globalThis as { WebSocket?: new (url: string) => Socket };
    const socket: Socket =
      Native && !headers
        ? new Native(this.#url)
        : (new (await import('ws')).WebSocket(this.#url, { headers }) as Socket);
    const on = (type: string, listener: (event: { data: unknown }) => void): void =>
      socket.addEventListener(type, (event) => socket === this.#socket && listener(event));
    const onLoss = (): void => this.#disconnect('The connection was lost, or could not be made.');
    on('error', onLoss);
    on('close', onLoss);
    on('message', ({ data }) => this.#receive(String(data)));
    on('open', () => {
      clearTimeout(this.#timer);
      this.#retryMs = FIRST_RETRY_MS;
      for (const call of this.#calls.values()) this.#send(call);
    });
    this.#socket = socket;
    this.#timer = setTimeout(onLoss, CONNECT_LIMIT_MS);
    if (this.#isClosed) this.close();
  }

  #disconnect(reason: string): void {
    const socket = this.#socket;
    this.#socket = undefined;
    socket?.close();
    this.#endProbe();
    clearTimeout(this.#timer);
    for (const call of this.#calls.values()) call.reject(new RpcError(0, reason));
    this.#calls.clear();
    if (this.#isClosed) return;
    // With jitter, so that the clients of a restarted node do not all come back at once.
    this.#timer = setTimeout(() => this.#tryToConnect(), this.#retryMs * (0.5 + Math.random() / 2));
    this.#retryMs = Math.min(2 * this.#retryMs, LAST_RETRY_MS);
  }

  #send(call: OpenCall): void {
    if (call.text === undefined || this.#socket?.readyState !== 1) return;
    this.#socket.send(call.text);
    call.text = undefined;
  }

  /** The server answers a cancel. If it stays silent, the connection is dead without having closed. */
  #giveUp(id: number): void {
    this.#cancel(id, new RpcError(504, 'The call timed out.'));
    if (this.#socket?.readyState !== 1) return;
    this.#probe ??= setTimeout(() => this.#disconnect('The server is silent.'), CONNECT_LIMIT_MS);
  }

  #endProbe(): void {
    clearTimeout(this.#probe);
    this.#probe = undefined;
  }

  #cancel(id: number, reason: unknown): void {
    const call = this.#calls.get(id);
    if (!call) return;
    this.#calls.delete(id);
    call.reject(reason);
    if (call.text === undefined)
      this.#socket?.send(JSON.stringify({ jsonrpc: '2.0', method: 'rpc.cancel', params: { id } }));
  }

  #receive(text: string): void {
    this.#endProbe();
    let id = 0;
    try {
      const { id: answered, params, result, error } = JSON.parse(text);
      id = answered ?? params?.id;
      const call = this.#calls.get(id);
      if (params) call?.onItem(params.value);
      else if (error) call?.reject(new RpcError(error.code, error.message, error.data));
      else call?.resolve(result);
    } catch (error) {
      this.#cancel(id, error);
    }
  }
}
