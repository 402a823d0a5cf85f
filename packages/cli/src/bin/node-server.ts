#!/usr/bin/env node
import { nodeRole } from '@netscene/worker-node/node-role';
import { runCommand } from '../command.js';
import { serverCommand } from '../server-command.js';

await runCommand(serverCommand('node-server', 'Runs a node, which serves your app.', nodeRole));
