import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import { Socket } from 'node:net';
import type { Logger } from '@netscene/core/log/logger';
import { liveObjects } from './live-objects.js';

/** For what is under way on the app's sockets and timers, such as an error report. */
const GRACE_MS = 1000;
const SWEEP_MS = 100;
/** A socket that is only ever written to must not hold up the end for long. */
const REPLY_LIMIT_MS = 10_000;
/** An app that was written for PM2 listens for SIGINT alone. */
const STOP_SIGNALS = ['SIGTERM', 'SIGINT'] as const;

interface Resource {
  unref?(): unknown;
  hasRef?(): boolean;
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
  readonly #ofHandlers = new Map<number, Resource>();
  /** Timers and threads, of which Node keeps no list. */
  readonly #others = new Set<Resource>();
  /** Older sockets that a handler has written to, and how much each had read by then. */
  readonly #awaitingReply = new Map<Socket, number>();
  readonly #mayExit: () => boolean;
  #idleSweeps = 0;
  #sweeps: NodeJS.Timeout | undefined;

  /**
   * Made before the app loads.
   * @param mayExit whether it is safe to exit with work under way
   */
  constructor(log: Logger, mayExit: () => boolean) {
    this.#mayExit = mayExit;
    this.#log = log;
    process.on('worker', (worker) => {
      this.#others.add(worker.once('exit', () => this.#others.delete(worker)));
    });
  }

  begin(): void {
    if (this.hasBegun) return;
    this.hasBegun = true;
    createHook({
      init: (id, type, _trigger, resource: Resource) => {
        if (type !== 'PROMISE' && this.#inHandler.getStore()) this.#ofHandlers.set(id, resource);
        else if (type === 'Timeout') this.#others.add(resource);
      },
      destroy: (id) => this.#ofHandlers.delete(id),
    }).enable();
    process.prependListener('beforeExit', () => this.#inHandler.enterWith(true));
    const keepAlive = setInterval(() => {}, GRACE_MS);
    this.#watchForWrites();
    void this.#signal().then(() => {
      clearInterval(keepAlive);
      setTimeout(() => this.#stopWaitingForLeftovers(), GRACE_MS).unref();
    });
  }

  /** From now on it waits only for what cannot be given up. */
  hurry(): void {
    this.#inHandler.disable();
    for (const resource of this.#ofHandlers.values()) this.#others.add(resource);
    this.#ofHandlers.clear();
    this.#awaitingReply.clear();
    process.removeAllListeners('beforeExit');
    this.#stopWaitingForLeftovers();
  }

  #watchForWrites(): void {
    const sockets = activeHandles().filter(
      (handle) => handle instanceof Socket && handle.readable,
    ) as Socket[];
    const before = sockets.map(({ bytesWritten, bytesRead }) => ({ bytesWritten, bytesRead }));
    setImmediate(() => {
      for (const [index, { bytesWritten, bytesRead }] of before.entries()) {
        const socket = sockets[index] as Socket;
        if (socket.bytesWritten > bytesWritten) this.#awaitingReply.set(socket, bytesRead);
      }
    });
    setTimeout(() => this.#awaitingReply.clear(), REPLY_LIMIT_MS).unref();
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
    for (const [socket, bytesRead] of this.#awaitingReply)
      if (socket.destroyed || socket.bytesRead > bytesRead) this.#awaitingReply.delete(socket);
    const spared = new Set<unknown>([...this.#ofHandlers.values(), ...this.#awaitingReply.keys()]);
    for (const resource of [...activeHandles(), ...this.#others]) {
      // Reading a UDP socket's handle prints a warning.
      const handle = 'addMembership' in resource ? undefined : resource._handle;
      if (!spared.has(resource) && !spared.has(handle)) resource.unref?.();
    }
    this.#others.clear();
    // A loop that always has a read or an immediate pending never runs empty.
    const isAwaited =
      this.#awaitingReply.size > 0 ||
      [...this.#ofHandlers.values()].some((one) => one.hasRef?.() ?? true);
    this.#idleSweeps = isAwaited ? 0 : this.#idleSweeps + 1;
    if (this.#idleSweeps * SWEEP_MS > GRACE_MS && this.#mayExit()) process.exit(0);
  }
}

function activeHandles(): Resource[] {
  return (process as unknown as { _getActiveHandles(): Resource[] })._getActiveHandles();
}
