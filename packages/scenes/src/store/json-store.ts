import type { Logger } from '@netscene/core/log/logger';
import type { StoreBackend } from '../host.js';
import { type Monitor, runEvent } from '../services/monitor.js';
import type { Expiry, SetOptions, Store } from './store.js';

const MAX_KEY_LENGTH = 1024;
const MAX_VALUE_LENGTH = 1024 * 1024;
const MAX_LISTENERS = 100_000;

/** The store as scenes see it: checks what they pass, and leaves the rest to a backend. */
export class JsonStore implements Store {
  readonly #backend: StoreBackend;
  readonly #log: Logger;
  readonly #monitor: () => Monitor;
  readonly #subscriptions = new Set<() => void>();

  constructor(backend: StoreBackend, log: Logger, monitor: () => Monitor) {
    this.#monitor = monitor;
    this.#backend = backend;
    this.#log = log;
  }

  async get<Value>(key: string): Promise<Value | undefined> {
    const text = await this.#backend.get(checkedKey(key));
    return text === null ? undefined : JSON.parse(text);
  }

  async set(key: string, value: unknown, options?: SetOptions): Promise<boolean> {
    return this.#backend.set(
      checkedKey(key),
      toJson(value, 'a stored value'),
      ttlOf(options),
      options?.onlyIf ?? null,
    );
  }

  async delete(key: string): Promise<boolean> {
    return this.#backend.delete(checkedKey(key));
  }

  async increment(key: string, by = 1, options?: Expiry): Promise<number> {
    if (!Number.isSafeInteger(by))
      throw new RangeError(`an increment is a whole number, not ${by}`);
    const sum = await this.#backend.increment(checkedKey(key), by, ttlOf(options));
    if (sum === null)
      throw new TypeError(`the key ${JSON.stringify(key)} holds no whole number that can grow`);
    return sum;
  }

  async publish(channel: string, message: unknown): Promise<void> {
    await this.#backend.publish(checkedKey(channel), toJson(message, 'a message'));
  }

  subscribe<Message>(channel: string, listener: (message: Message) => unknown): () => void {
    if (this.#subscriptions.size >= MAX_LISTENERS)
      throw new RangeError(`an app may have ${MAX_LISTENERS} subscriptions in a thread`);
    const stop = this.#backend.listen(checkedKey(channel), (text) => {
      runEvent(this.#monitor(), () => listener(JSON.parse(text))).catch((err) =>
        this.#log.error({ err, channel }, 'a subscriber failed'),
      );
    });
    this.#subscriptions.add(stop);
    return () => {
      if (this.#subscriptions.delete(stop)) stop();
    };
  }
}

export function checkedKey(key: string): string {
  if (typeof key === 'string' && key.length > 0 && key.length <= MAX_KEY_LENGTH) return key;
  throw new RangeError(`a key, channel or tag is a string of 1 to ${MAX_KEY_LENGTH} characters`);
}

export function toJson(value: unknown, what: string): string {
  const text = JSON.stringify(value);
  if (text === undefined) throw new TypeError(`${what} must be JSON, not ${typeof value}`);
  if (text.length > MAX_VALUE_LENGTH) throw new RangeError(`${what} may be 1 MB as JSON`);
  return text;
}

function ttlOf({ ttlMs }: Expiry = {}): number | null {
  if (ttlMs === undefined) return null;
  if (ttlMs > 0 && ttlMs <= Number.MAX_SAFE_INTEGER) return Math.ceil(ttlMs);
  throw new RangeError(`ttlMs must be above 0, not ${ttlMs}`);
}
