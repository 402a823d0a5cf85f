import { Worker } from 'node:worker_threads';
import type { Loggers } from '@netscene/core/log/logger';
import { oncePerTurn } from '@netscene/core/time/once-per-turn';
import { TIMED_OUT, within } from '@netscene/core/time/within';
import type { Caller, Party, Request } from '@netscene/protocols/exchange/exchange';
import { decodeRecords, type WireRecord } from '@netscene/protocols/exchange/records';
import type { NodeConfig } from '../config.js';
import type { SceneInfo } from '../dispatch/scene-catalog.js';
import { type Order, timeLimitOf } from '../hub/messages.js';
import type { Intake } from '../thread/intake.js';
import type { Push } from '../websocket/wire.js';
import type { Claims } from './claims.js';
import type { Venue, VenueEvents } from './venue.js';

/** Runs scenes on the network worker's own loop, for `worker_thread_cnt: 0`. */
export class OwnLoop implements Venue {
  readonly #events: VenueEvents;
  readonly #load: () => Promise<Intake>;
  #intake!: Intake;

  constructor(config: NodeConfig, claims: Claims, loggers: Loggers, events: VenueEvents) {
    this.#events = events;
    this.#load = async () => {
      // A worker that has threads never loads any of this.
      const { Intake } = await import('../thread/intake.js');
      return Intake.load({
        config,
        claims,
        loggers,
        ask: events.ask,
        push: (record) => events.onPush(decodeRecords<Push>(record)[0] as WireRecord<Push>),
        announce: oncePerTurn(events.onActivity),
      });
    };
  }

  async start(): Promise<SceneInfo[]> {
    new Worker(new URL('./orphan-guard.js', import.meta.url), { workerData: process.ppid }).unref();
    this.#intake = await this.#load();
    return this.#intake.dispatcher.scenes;
  }

  open(request: Request, caller: Caller, ticket: number): Party {
    return this.#intake.open(request, caller, ticket);
  }

  async obey(order: Order): Promise<unknown> {
    const answer = await within(timeLimitOf(order), this.#intake.dispatcher.obey(order));
    if (answer !== TIMED_OUT) return answer;
    // With no thread to end, only the end of the process stops a task that will not return.
    process.exit(1);
  }

  /** Replies go straight to their callers here, so none is ever waiting. */
  collect(): void {}

  async refresh(): Promise<void> {
    this.#events.onMetrics(await this.#intake.dispatcher.metrics());
  }

  async stop(): Promise<void> {
    await this.#intake.dispatcher.stop();
    await this.refresh();
    await this.kill();
  }

  async kill(): Promise<void> {
    this.#events.onExit('stopped');
  }
}
