import { runNetworkWorker } from '@netscene/core/network/network-worker';
import type { NodeWorkerStatus } from '../between/worker-status.js';
import type { NodeConfig } from '../config.js';
import { NodeWorker } from './node-worker.js';

await runNetworkWorker<NodeConfig, NodeWorkerStatus>({
  name: 'node',
  requestLabel: 'route',
  createHooks: (context) => new NodeWorker(context),
});
