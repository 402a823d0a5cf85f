import type { WorkerStatus } from '@netscene/core/supervisor/worker-protocol';
import type { Heartbeat } from '@netscene/protocols/cluster/heartbeat';

/** What a proxy's network worker asks of its primary. */
export type Question = { kind: 'upstreams' } | { kind: 'heartbeat'; beat: Heartbeat };

export interface ProxyWorkerStatus extends WorkerStatus {
  /** Requests in flight, by upstream. Those with none are left out. */
  inFlight: Record<string, number>;
  ejected: string[];
}
