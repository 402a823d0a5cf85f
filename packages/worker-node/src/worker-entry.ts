import { runNetworkWorker } from '@netscene/core/supervisor/network-worker';
import type { NodeConfig } from './config.js';
import { NodeService, type NodeWorkerStatus } from './node-service.js';

await runNetworkWorker<NodeConfig, NodeWorkerStatus>({
  name: 'node',
  requestLabel: 'route',
  createService: (context) => new NodeService(context),
});
