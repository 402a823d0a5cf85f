import { runNetworkWorker } from '@netscene/core/supervisor/network-worker';
import type { NodeConfig } from './config.js';
import { NodeWorkerDuties, type NodeWorkerStatus } from './node-worker.js';

await runNetworkWorker<NodeConfig, NodeWorkerStatus>({
  name: 'node',
  requestLabel: 'route',
  createDuties: (context) => new NodeWorkerDuties(context),
});
