#!/usr/bin/env node
import { proxyRole } from '@netscene/proxy/proxy-role';
import { runCommand } from '../command.js';
import { serverCommand } from '../server-command.js';

await runCommand(
  serverCommand('launchproxy', 'Runs the reverse proxy and load balancer.', proxyRole),
);
