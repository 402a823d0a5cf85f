import type { Clock } from '@netscene/core/time/clock';
import type { Condition, KeyValues } from '@netscene/protocols/host/store';
import { LRUCache } from 'lru-cache';
import { type Expiring, ExpiryHeap } from './expiry-heap.js';

/** What an entry costs beside its text. */
const ENTRY_OVERHEAD = 128;
/** More than a write adds, so that expired keys dwindle long before the store is full. */
const SWEPT_PER_WRITE = 2;

interface Entry extends Expiring {
  key: string;
  text: string;
}

/** The embedded store's data. When it is full, expired keys go, and then those used longest ago. */
export class MemoryKeyValues implements KeyValues {
  /** Keys that went for want of room. */
  evictions = 0;
  readonly #clock: Clock;
  readonly #expiries = new ExpiryHeap<Entry>();
  #entries: LRUCache<string, Entry>;

  constructor(maxSize: number, clock: Clock) {
    this.#clock = clock;
    this.#entries = this.#createCache(maxSize);
  }

  resize(maxSize: number): void {
    if (maxSize === this.#entries.maxSize) return;
    this.#sweepDownTo(maxSize);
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
    this.#write(key, text, this.#expiry(ttlMs));
    return true;
  }

  async delete(key: string): Promise<boolean> {
    return this.#live(key) !== undefined && this.#entries.delete(key);
  }

  async increment(key: string, by: number, ttlMs: number | null): Promise<number | null> {
    const { text, expiresAt } = this.#live(key) ?? { text: '0', expiresAt: this.#expiry(ttlMs) };
    const sum = Number(text) + by;
    if (!/^-?\d+$/.test(text) || !Number.isSafeInteger(sum)) return null;
    this.#write(key, String(sum), expiresAt);
    return sum;
  }

  #write(key: string, text: string, expiresAt: number): void {
    const entry: Entry = { key, text, expiresAt, heapIndex: -1 };
    const size = sizeOf(entry);
    this.#sweepDownTo(this.#entries.maxSize - size);
    this.#entries.set(key, entry, { size });
    if (Number.isFinite(expiresAt)) this.#expiries.add(entry);
  }

  /** Stops once there is room, so that no write stalls the primary when many keys expire at once. */
  #sweepDownTo(size: number): void {
    const now = this.#clock.now();
    for (let swept = 0; swept < SWEPT_PER_WRITE || this.#entries.calculatedSize > size; swept++) {
      const entry = this.#expiries.soonest;
      if (!entry || entry.expiresAt > now) return;
      this.#expiries.remove(entry);
      this.#entries.delete(entry.key);
    }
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
      sizeCalculation: sizeOf,
      dispose: (entry, _key, reason) => {
        this.#expiries.remove(entry);
        if (reason === 'evict' && entry.expiresAt > this.#clock.now()) this.evictions++;
      },
    });
  }
}

function sizeOf({ key, text }: Entry): number {
  return Buffer.byteLength(text) + key.length + ENTRY_OVERHEAD;
}
