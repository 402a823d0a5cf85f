#!/usr/bin/env node
// Before anything loads, so that an early request to reload does not end the process.
process.on('SIGHUP', () => {});

const [{ runServerCommand }, { proxyRole }] = await Promise.all([
  import('../server-command.js'),
  import('@netscene/proxy/primary/proxy-role'),
]);
await runServerCommand('launchproxy', 'Runs the reverse proxy and load balancer.', proxyRole);
