import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import type { Logger } from '@netscene/core/log/logger';
import { liveObjects } from './live-objects.js';

/** For what is under way on the app's sockets and timers, such as an error report. */
const GRACE_MS = 1000;
const SWEEP_MS = 100;
/** An app that was written for PM2 listens for SIGINT alone. */
const STOP_SIGNALS = ['SIGTERM', 'SIGINT'] as const;

interface Resource {
  unref?(): unknown;
  _handle?: object;
}

/**
 * Ends a thread, or a process, as a program ends: by letting its loop run empty. Nothing else waits
 * for an addon's work, whose callback aborts the whole process if it comes after a forced end.
 */
export class WindDown {
  hasBegun = false;
  readonly #log: Logger;
  readonly #notOfApp = new Set<unknown>(
    STOP_SIGNALS.flatMap((signal) => process.listeners(signal)),
  );
  readonly #inHandler = new AsyncLocalStorage<true>();
  /** What the app's stop handlers have started, which is waited for. */
  readonly #ofHandlers = new Set<Resource>();
  /** Timers and threads, of which Node keeps no list. */
  readonly #others = new Set<Resource>();
  #sweeps: NodeJS.Timeout | undefined;

  /** Made before the app loads. */
  constructor(log: Logger) {
    this.#log = log;
    process.on('worker', (worker) => {
      this.#others.add(worker.once('exit', () => this.#others.delete(worker)));
    });
  }

  begin(): void {
    if (this.hasBegun) return;
    this.hasBegun = true;
    createHook({
      init: (_id, type, _trigger, resource: Resource) => {
        if (type !== 'PROMISE' && this.#inHandler.getStore()) this.#ofHandlers.add(resource);
        else if (type === 'Timeout') this.#others.add(resource);
      },
    }).enable();
    process.prependListener('beforeExit', () => this.#inHandler.enterWith(true));
    const keepAlive = setInterval(() => {}, GRACE_MS);
    void this.#signal().then(() => {
      clearInterval(keepAlive);
      setTimeout(() => this.#stopWaitingForLeftovers(), GRACE_MS).unref();
    });
  }

  /** From now on it waits only for what cannot be given up. */
  hurry(): void {
    this.#inHandler.disable();
    for (const resource of this.#ofHandlers) this.#others.add(resource);
    this.#ofHandlers.clear();
    process.removeAllListeners('beforeExit');
    this.#stopWaitingForLeftovers();
  }

  async #signal(): Promise<void> {
    for (const signal of STOP_SIGNALS) {
      const listeners = process.rawListeners(signal).filter((one) => !this.#notOfApp.has(one));
      // Not by `emit`, which drops the promise of an async one.
      const runs = listeners.map((listener) =>
        this.#inHandler
          .run(true, async () => listener.call(process, signal))
          .catch((err) => this.#log.error({ err }, `a ${signal} handler failed`)),
      );
      if (runs.length > 0) return void (await Promise.all(runs));
    }
  }

  /** An open database pool or an interval would keep the loop going for ever. */
  #stopWaitingForLeftovers(): void {
    if (!this.#sweeps) {
      this.#sweeps = setInterval(() => this.#sweep(), SWEEP_MS).unref();
      if (process.getActiveResourcesInfo().includes('Timeout'))
        for (const timer of liveObjects<Resource>(Object.getPrototypeOf(this.#sweeps)))
          this.#others.add(timer);
    }
    this.#sweep();
  }

  #sweep(): void {
    const handles = (process as unknown as { _getActiveHandles(): Resource[] })._getActiveHandles();
    for (const resource of [...handles, ...this.#others])
      if (!this.#ofHandlers.has(resource._handle ?? resource)) resource.unref?.();
    this.#others.clear();
  }
}
