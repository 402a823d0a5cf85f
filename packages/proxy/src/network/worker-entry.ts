import { runNetworkWorker } from '@netscene/core/network/network-worker';
import type { ProxyWorkerStatus } from '../between/messages.js';
import type { ProxyConfig } from '../config.js';
import { ProxyWorker } from './proxy-worker.js';

await runNetworkWorker<ProxyConfig, ProxyWorkerStatus>({
  name: 'proxy',
  requestLabel: 'upstream',
  createHooks: (context) => new ProxyWorker(context),
});
