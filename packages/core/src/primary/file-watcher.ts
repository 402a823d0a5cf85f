import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_INTERVAL_MS = 200;
const RELIST_INTERVAL_MS = 1000;

/**
 * Calls `onChange` after any listed file changes. It polls, which also works across editors that
 * replace files, swapped symlinks and container mounts.
 */
export class FileWatcher {
  readonly #list: () => Promise<string[]>;
  readonly #onChange: () => Promise<unknown>;
  readonly #intervalMs: number;
  #files: string[] = [];
  #listedAt = 0;
  /** The state of the files just before they were last loaded. */
  #loaded = '';
  #hasFailed = false;
  /** Nothing else is running, so it keeps the process alive. */
  #awaitsMend = false;
  #isOver = false;

  constructor(
    list: () => Promise<string[]>,
    onChange: () => Promise<unknown>,
    intervalMs = POLL_INTERVAL_MS,
  ) {
    this.#intervalMs = intervalMs;
    this.#list = list;
    this.#onChange = onChange;
  }

  /** Resolves when the present state has been noted. */
  async start({ awaitsMend = false } = {}): Promise<void> {
    this.#awaitsMend = awaitsMend;
    await this.#noteState();
    void (async () => {
      while (!this.#isOver) await this.#poll();
    })();
  }

  stop(): void {
    this.#isOver = true;
  }

  async #poll(): Promise<void> {
    // The mend may be a file that was missing, and so is not on the list.
    if (
      (this.#hasFailed || this.#awaitsMend) &&
      performance.now() - this.#listedAt > RELIST_INTERVAL_MS
    )
      await this.#relist();
    const state = await this.#state();
    await sleep(this.#intervalMs, undefined, { ref: this.#awaitsMend });
    // Waits until the files have held still, as a save or a checkout takes a moment.
    if (this.#isOver || state === this.#loaded || state !== (await this.#state())) return;
    await this.#noteState();
    this.#hasFailed = await this.#onChange().then(
      () => false,
      () => true,
    );
  }

  async #noteState(): Promise<void> {
    await this.#relist();
    this.#loaded = await this.#state();
  }

  async #relist(): Promise<void> {
    this.#files = await this.#list();
    this.#listedAt = performance.now();
  }

  async #state(): Promise<string> {
    const stamps = this.#files.map((file) =>
      stat(file).then(
        // The change time also moves when a file's permissions are mended.
        ({ ino, size, mtimeMs, ctimeMs }) => `${file} ${ino} ${size} ${mtimeMs} ${ctimeMs}`,
        () => file,
      ),
    );
    return (await Promise.all(stamps)).join('\n');
  }
}
