import type { PlainError } from '../errors.js';
import type { Snapshot } from '../metrics/snapshot.js';
import type { KeyPair } from '../tls/certificates.js';

// What a primary and its network workers say to each other.

/** The longest that an app may take to load. */
export const START_TIMEOUT_MS = 60_000;
export const CALL_TIMEOUT_MS = 5000;

export interface WorkerSetup<Config> {
  /** With the port that is really in use. */
  config: Config;
  secret: string;
  /** This worker's place among the `net_thread_cnt`. Its replacement gets the same. */
  slot: number;
}

/** What every kind of worker reports, for `/api/status` and `/readyz`. */
export interface WorkerStatus {
  ready: boolean;
}

export interface WorkerReport<Status> {
  metrics: Snapshot;
  status: Status & { connections: number };
}

export interface PrimaryMethods<Config> {
  setup(): WorkerSetup<Config>;
  started(error: PlainError | null): void;
  /** A message for the proxy's or the node's own part of the primary. */
  ask(question: unknown): unknown;
}

export interface WorkerMethods<Config, Status> {
  report(): Promise<WorkerReport<Status>>;
  /** A reload has two phases, so that it takes effect in all workers or in none. */
  prepare(config: Config): Promise<void>;
  commit(): void;
  discard(): void;
  renew(keyPairs: KeyPair[]): void;
  /** A message for the proxy's or the node's own part of the worker. */
  tell(news: unknown): unknown;
  drain(): Promise<WorkerReport<Status>>;
  exit(): void;
}
