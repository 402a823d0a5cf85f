#!/usr/bin/env node
// Before anything loads, so that an early request to reload does not end the process.
process.on('SIGHUP', () => {});

const [{ runServerCommand }, { nodeRole }] = await Promise.all([
  import('../server-command.js'),
  import('@netscene/worker-node/primary/node-role'),
]);
await runServerCommand('node-server', 'Runs a node, which serves your app.', nodeRole);
