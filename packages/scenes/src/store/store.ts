import { builtInService, type Service } from '../scene/service.js';

export interface Expiry {
  /** Milliseconds after which the key is gone. */
  ttlMs?: number;
}

export interface SetOptions extends Expiry {
  /** Checked atomically. */
  onlyIf?: 'absent' | 'present';
}

/** Values are JSON. While Redis is away, calls reject with an HttpError 503. */
export interface Store {
  get<Value = unknown>(key: string): Promise<Value | undefined>;
  /** Resolves with false if `onlyIf` kept it from being set. */
  set(key: string, value: unknown, options?: SetOptions): Promise<boolean>;
  /** Resolves with whether the key was there. */
  delete(key: string): Promise<boolean>;
  /** Atomic. A missing key counts as 0, and only then does `ttlMs` apply. */
  increment(key: string, by?: number, options?: Expiry): Promise<number>;
  publish(channel: string, message: unknown): Promise<void>;
  /** Listens in this thread. Returns the function that stops it. */
  subscribe<Message = unknown>(
    channel: string,
    listener: (message: Message) => unknown,
  ): () => void;
}

/** What the threads of a node share, and with Redis all nodes. */
export const Store: Service<Store> = builtInService('Store');
