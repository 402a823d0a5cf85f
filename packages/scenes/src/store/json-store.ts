import type { Logger } from '@netscene/core/log/logger';
import type { StoreBackend } from '../host.js';
import type { Expiry, SetOptions, Store } from './store.js';

const MAX_KEY_LENGTH = 1024;
const MAX_VALUE_LENGTH = 1024 * 1024;
const MAX_LISTENERS = 100_000;

type Listener = (message: never) => unknown;

/** The store as scenes see it: checks what they pass, and leaves the rest to a backend. */
export class JsonStore implements Store {
  readonly #backend: StoreBackend;
  readonly #log: Logger;
  readonly #channels = new Map<string, Set<Listener>>();
  #listenerCount = 0;

  constructor(backend: StoreBackend, log: Logger) {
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
    if (this.#listenerCount >= MAX_LISTENERS)
      throw new RangeError(`a thread may have ${MAX_LISTENERS} subscriptions`);
    const listeners = this.#channels.get(channel) ?? this.#open(checkedKey(channel));
    // Its own function, so that one listener can subscribe twice and leave once.
    const entry = (message: Message): unknown => listener(message);
    listeners.add(entry);
    this.#listenerCount++;
    return () => {
      if (!listeners.delete(entry)) return;
      this.#listenerCount--;
      if (listeners.size > 0) return;
      this.#channels.delete(channel);
      this.#backend.unlisten(channel);
    };
  }

  #open(channel: string): Set<Listener> {
    const listeners = new Set<Listener>();
    const deliver = async (listener: Listener, text: string): Promise<void> => {
      try {
        await listener(JSON.parse(text) as never);
      } catch (err) {
        this.#log.error({ err, channel }, 'a subscriber failed');
      }
    };
    this.#backend.listen(channel, (text) => {
      for (const listener of [...listeners]) void deliver(listener, text);
    });
    this.#channels.set(channel, listeners);
    return listeners;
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
