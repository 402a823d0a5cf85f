/** The data side of a store. Keys and values are text; absent is null, as these cross processes. */
export interface KeyValues {
  get(key: string): Promise<string | null>;
  set(key: string, text: string, ttlMs: number | null): Promise<void>;
  delete(key: string): Promise<boolean>;
  /** Null if the value is no whole number, or the sum would not be an exact one. */
  increment(key: string, by: number, ttlMs: number | null): Promise<number | null>;
}

/** Where a store keeps its data and sends its messages. */
export interface StoreBackend extends KeyValues {
  publish(channel: string, text: string): Promise<void>;
  /** At most one listener per channel. */
  listen(channel: string, listener: (text: string) => void): Promise<void>;
  unlisten(channel: string): Promise<void>;
}
