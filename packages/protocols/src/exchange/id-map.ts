import { MAX_EXCHANGE_ID } from './frames.js';

const SLOTS = 512;

/**
 * A map for short-lived values under ascending ids.
 *
 * A `Map` with this much churn keeps replacing its table, and each old table points at the next.
 * That keeps finished requests alive until a full collection, and costs a third of the throughput.
 * Here only a value that outlives many newer ones moves into a `Map`.
 */
export class IdMap<Value> {
  size = 0;
  readonly #ids = new Uint32Array(SLOTS);
  readonly #recent = new Array<Value | undefined>(SLOTS).fill(undefined);
  readonly #older = new Map<number, Value>();

  get(id: number): Value | undefined {
    const slot = id % SLOTS;
    const recent = this.#ids[slot] === id ? this.#recent[slot] : undefined;
    return recent ?? (this.#older.size > 0 ? this.#older.get(id) : undefined);
  }

  has(id: number): boolean {
    return this.get(id) !== undefined;
  }

  /** `id` must be free. */
  add(id: number, value: Value): void {
    const slot = id % SLOTS;
    const displaced = this.#recent[slot];
    if (displaced !== undefined) this.#older.set(this.#ids[slot] as number, displaced);
    this.#ids[slot] = id;
    this.#recent[slot] = value;
    this.size++;
  }

  delete(id: number): boolean {
    const slot = id % SLOTS;
    if (this.#ids[slot] === id && this.#recent[slot] !== undefined) this.#recent[slot] = undefined;
    else if (!this.#older.delete(id)) return false;
    this.size--;
    return true;
  }

  /** The first free id after `id`. */
  freeIdAfter(id: number): number {
    let next = id;
    do next = (next % MAX_EXCHANGE_ID) + 1;
    while (this.has(next));
    return next;
  }

  /** A copy, so the map may change during a walk over it. */
  values(): Value[] {
    if (this.size === 0) return [];
    return [...this.#older.values(), ...this.#recent.filter((value) => value !== undefined)];
  }
}
