export type Condition = 'absent' | 'present';

/** The data side of a store. Keys and values are text; absent is null, as these cross processes. */
export interface KeyValues {
  get(key: string): Promise<string | null>;
  /** False if the condition kept it from being set. */
  set(key: string, text: string, ttlMs: number | null, onlyIf: Condition | null): Promise<boolean>;
  delete(key: string): Promise<boolean>;
  /** Null if the value is no whole number, or the sum would not be an exact one. */
  increment(key: string, by: number, ttlMs: number | null): Promise<number | null>;
}
