import type { Snapshot } from '@netscene/core/metrics/snapshot';
import type { NumberedHandler } from '@netscene/protocols/exchange/channel';
import type { WireRecord } from '@netscene/protocols/exchange/records';
import type { SceneInfo } from '@netscene/protocols/host/scene-info';
import type { Push } from '@netscene/protocols/host/websockets';
import type { AskHub, ThreadMessage } from '../../between/messages.js';

/** Where scenes run: a business thread, or the network worker's own loop. Ids are claim tickets. */
export interface Executor extends NumberedHandler {
  /** Loads the apps. Resolves with their scenes, in the order of their numbers. */
  start(): Promise<SceneInfo[]>;
  /** Takes in the replies that are ready, without waiting to be told of them. */
  collect(): void;
  /** Rejects if it takes longer than it may. */
  handle(message: ThreadMessage): Promise<unknown>;
  /** Asks for new figures, which go to `onMetrics`. */
  refresh(): Promise<unknown>;
  /** Runs the apps' stop hooks, and ends. */
  stop(): Promise<void>;
  /** Ends without them: by itself within `limitMs`, and otherwise by force. */
  end(limitMs: number): Promise<void>;
}

export interface ExecutorEvents {
  /** It has replied to something, or has got through its requests. */
  onActivity(): void;
  ask: AskHub;
  onPush(push: WireRecord<Push>): void;
  onMetrics(snapshot: Snapshot): void;
  /** Something threw outside any request. It still runs, but its state is in doubt. */
  onFault(): void;
  /** It will not end, and forcing it could abort the process. */
  onUnstoppable(): void;
  onExit(cause: string): void;
}
