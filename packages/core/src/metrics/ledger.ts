import { merge, type Snapshot, snapshotOf } from './snapshot.js';

/** The last figures of each worker or thread. What the dead had counted stays, so no sum falls. */
export class Ledger<Source> {
  readonly #living = new Map<Source, Snapshot>();
  readonly #dead: Snapshot[] = [];
  #folding: Promise<void> = Promise.resolve();

  update(source: Source, snapshot: Snapshot): void {
    this.#living.set(source, snapshot);
  }

  retire(source: Source): void {
    const last = this.#living.get(source);
    if (!last) return;
    this.#living.delete(source);
    this.#dead.push(last.filter((metric) => metric.type !== 'gauge'));
    // Unfolded, they still add up. It fails only where netscene's own files have been deleted.
    this.#folding = this.#folding.then(() => this.#fold()).catch(() => {});
  }

  get snapshots(): Snapshot[] {
    return [...this.#dead, ...this.#living.values()];
  }

  /** Keeps the dead to one snapshot, however many there have been. */
  async #fold(): Promise<void> {
    const count = this.#dead.length;
    const folded = await snapshotOf(merge(this.#dead));
    this.#dead.splice(0, count, folded);
  }
}
