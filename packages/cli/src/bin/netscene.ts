#!/usr/bin/env node
import { type Command, InvalidArgumentError } from 'commander';
import { createCommand, runCommand } from '../command.js';
import { drain, reload, stop } from '../control/actions.js';
import { showStatus } from '../control/status.js';
import { findTargets } from '../control/targets.js';
import { init } from '../init/init.js';

const HELP = `
Commands act on your servers that were started from this folder, or if there are none, on all of
yours on this machine. For another machine, give --admin, and set NETSCENE_CLUSTER_SECRET.

Exits with 0 on success, 1 if the command failed, and 2 for wrong usage.`;

const netscene = createCommand(
  'netscene',
  'Starts a project, and controls running servers.',
).addHelpText('after', HELP);

function control(name: string, description: string): Command {
  return netscene
    .command(name)
    .description(description)
    .option('--admin <url>', "one server's admin port");
}

function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds.');
}

const WHICH = ['[server]', '"proxy", "node", or a port'] as const;
const NODE = ['[node]', "an upstream's id or port; not needed if there is only one"] as const;
const TIMEOUT = ['--timeout <seconds>', 'how long to wait', seconds, 60] as const;

netscene
  .command('init')
  .description('write a small working project')
  .argument('[folder]', 'where', '.')
  .action(init);

control('status', 'show servers, workers, upstreams and load')
  .argument(...WHICH)
  .option('--json', 'as a JSON array')
  .action(async (which, { admin, json }) => showStatus(await findTargets(admin, which), json));

control('reload', 'load new code and configuration')
  .argument(...WHICH)
  .action(async (which, { admin }) => reload(await findTargets(admin, which)));

control('drain', 'have the proxy send a node no new requests')
  .argument(...NODE)
  .option('--wait', 'return when it has finished those that it has')
  .option(...TIMEOUT)
  .action(async (node, { admin, wait, timeout }) =>
    drain(await findTargets(admin, 'proxy'), {
      action: 'drain',
      node,
      waitSeconds: wait && timeout,
    }),
  );

control('undrain', 'put a drained node back')
  .argument(...NODE)
  .action(async (node, { admin }) =>
    drain(await findTargets(admin, 'proxy'), { action: 'undrain', node, waitSeconds: undefined }),
  );

control('stop', 'drain and stop, nodes first; returns when they are gone')
  .argument(...WHICH)
  .option('--hard', 'do not wait for requests in flight')
  .option(...TIMEOUT)
  .action(async (which, { admin, hard, timeout }) =>
    stop(await findTargets(admin, which), hard ? 'hard' : 'soft', timeout),
  );

await runCommand(netscene);
