import type { Clock } from '@netscene/core/time/clock';
import type { Condition, KeyValues } from '@netscene/protocols/host/store';
import { LRUCache } from 'lru-cache';

/** What an entry costs beside its text. */
const ENTRY_OVERHEAD = 128;

interface Entry {
  text: string;
  expiresAt: number;
}

/** The embedded store's data. When it is full, the keys that were used longest ago go. */
export class MemoryKeyValues implements KeyValues {
  /** Keys that went for want of room. */
  evictions = 0;
  readonly #clock: Clock;
  #entries: LRUCache<string, Entry>;

  constructor(maxSize: number, clock: Clock) {
    this.#clock = clock;
    this.#entries = this.#createCache(maxSize);
  }

  resize(maxSize: number): void {
    if (maxSize === this.#entries.maxSize) return;
    const old = this.#entries;
    this.#entries = this.#createCache(maxSize);
    for (const [key, entry] of old.rentries()) this.#entries.set(key as string, entry as Entry);
  }

  async get(key: string): Promise<string | null> {
    return this.#live(key)?.text ?? null;
  }

  async set(
    key: string,
    text: string,
    ttlMs: number | null,
    onlyIf: Condition | null,
  ): Promise<boolean> {
    if (onlyIf && onlyIf !== (this.#live(key) ? 'present' : 'absent')) return false;
    this.#entries.set(key, { text, expiresAt: this.#expiry(ttlMs) });
    return true;
  }

  async delete(key: string): Promise<boolean> {
    return this.#live(key) !== undefined && this.#entries.delete(key);
  }

  async increment(key: string, by: number, ttlMs: number | null): Promise<number | null> {
    const { text, expiresAt } = this.#live(key) ?? { text: '0', expiresAt: this.#expiry(ttlMs) };
    const sum = Number(text) + by;
    if (!/^-?\d+$/.test(text) || !Number.isSafeInteger(sum)) return null;
    this.#entries.set(key, { text: String(sum), expiresAt });
    return sum;
  }

  #live(key: string): Entry | undefined {
    const entry = this.#entries.get(key);
    if (!entry || entry.expiresAt > this.#clock.now()) return entry;
    this.#entries.delete(key);
    return undefined;
  }

  #expiry(ttlMs: number | null): number {
    return this.#clock.now() + (ttlMs ?? Number.POSITIVE_INFINITY);
  }

  #createCache(maxSize: number): LRUCache<string, Entry> {
    return new LRUCache({
      maxSize,
      sizeCalculation: ({ text }, key) => Buffer.byteLength(text) + key.length + ENTRY_OVERHEAD,
      dispose: ({ expiresAt }, _key, reason) => {
        if (reason === 'evict' && expiresAt > this.#clock.now()) this.evictions++;
      },
    });
  }
}
