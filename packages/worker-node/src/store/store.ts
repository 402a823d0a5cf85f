import { builtInService, type Service } from '../services/service.js';

export interface Expiry {
  /** Milliseconds after which the key is gone. */
  ttlMs?: number;
}

/** Values are JSON. */
export interface Store {
  get<Value = unknown>(key: string): Promise<Value | undefined>;
  set(key: string, value: unknown, options?: Expiry): Promise<void>;
  /** Resolves with whether the key was there. */
  delete(key: string): Promise<boolean>;
  /** Atomic. A missing key counts as 0, and only then does `ttlMs` apply. */
  increment(key: string, by?: number, options?: Expiry): Promise<number>;
  publish(channel: string, message: unknown): Promise<void>;
  /** Listens in this thread. Resolves with the function that stops it. */
  subscribe<Message = unknown>(
    channel: string,
    listener: (message: Message) => unknown,
  ): Promise<() => Promise<void>>;
}

/** What the threads of a node share. */
export const Store: Service<Store> = builtInService('Store');
