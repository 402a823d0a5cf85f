export interface Expiring {
  readonly expiresAt: number;
  /** Its place in the heap, or -1. Only the heap changes this. */
  heapIndex: number;
}

/** A binary heap by expiry. Unlike a library's, it removes any item without searching for it. */
export class ExpiryHeap<Item extends Expiring> {
  readonly #items: Item[] = [];

  get soonest(): Item | undefined {
    return this.#items[0];
  }

  add(item: Item): void {
    this.#settle(item, this.#items.length);
  }

  remove(item: Item): void {
    if (item.heapIndex < 0) return;
    const last = this.#items.pop() as Item;
    if (last !== item) this.#settle(last, item.heapIndex);
    item.heapIndex = -1;
  }

  /** Moves a gap up or down until `item` belongs in it. */
  #settle(item: Item, start: number): void {
    let gap = start;
    while (gap > 0 && this.#expiryAt((gap - 1) >> 1) > item.expiresAt)
      gap = this.#move((gap - 1) >> 1, gap);
    while (this.#expiryAt(this.#soonerChildOf(gap)) < item.expiresAt)
      gap = this.#move(this.#soonerChildOf(gap), gap);
    this.#place(item, gap);
  }

  #soonerChildOf(index: number): number {
    const left = 2 * index + 1;
    return this.#expiryAt(left + 1) < this.#expiryAt(left) ? left + 1 : left;
  }

  #expiryAt(index: number): number {
    return this.#items[index]?.expiresAt ?? Number.POSITIVE_INFINITY;
  }

  /** Returns the gap that this leaves. */
  #move(from: number, to: number): number {
    this.#place(this.#items[from] as Item, to);
    return from;
  }

  #place(item: Item, index: number): void {
    this.#items[index] = item;
    item.heapIndex = index;
  }
}
