import { runNetworkWorker } from '@netscene/core/supervisor/network-worker';
import type { ProxyConfig } from './config.js';
import type { ProxyWorkerStatus } from './messages.js';
import { ProxyWorkerDuties } from './proxy-worker.js';

await runNetworkWorker<ProxyConfig, ProxyWorkerStatus>({
  name: 'proxy',
  requestLabel: 'upstream',
  createDuties: (context) => new ProxyWorkerDuties(context),
});
