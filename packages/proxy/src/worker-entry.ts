import { runNetworkWorker } from '@netscene/core/supervisor/network-worker';
import type { ProxyConfig } from './config.js';
import type { ProxyWorkerStatus } from './messages.js';
import { ProxyService } from './proxy-service.js';

await runNetworkWorker<ProxyConfig, ProxyWorkerStatus>({
  name: 'proxy',
  requestLabel: 'upstream',
  createService: (context) => new ProxyService(context),
});
