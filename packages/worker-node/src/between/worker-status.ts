import type { WorkerStatus } from '@netscene/core/between/worker-protocol';

export interface NodeWorkerStatus extends WorkerStatus {
  threads: number;
  backlog: number;
  inFlight: number;
  links: number;
}
