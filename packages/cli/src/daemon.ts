import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stateFolder } from '@netscene/core/config/cluster-secret';
import {
  badConfig,
  fromPlainError,
  messageOf,
  type PlainError,
  workerFailed,
} from '@netscene/core/errors';

type Report = { ready: string } | { error: PlainError };

const DAEMON_MARK = 'NETSCENE_IS_DAEMON';

/** Whether this process is the one that `--daemon` has put in the background. */
export const isDaemon: boolean = process.env[DAEMON_MARK] !== undefined;
delete process.env[DAEMON_MARK];

/** Where a daemon keeps a file that no flag names. */
export function daemonFile(role: string, port: number, extension: 'pid' | 'log'): string {
  const folder = stateFolder();
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw badConfig(`--daemon: ${messageOf(error)}. Point XDG_STATE_HOME at a writable folder.`);
  }
  return join(folder, `${role}-${port}.${extension}`);
}

/** Runs this same command in the background. Resolves once it is serving, or rejects with its error. */
export async function daemonize(outputFile: string): Promise<string> {
  const output = openSync(outputFile, 'a', 0o600);
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    detached: true,
    stdio: ['ignore', output, output, 'ipc'],
    env: { ...process.env, [DAEMON_MARK]: '1' },
  });
  // Its own limits on starting bound this wait.
  const [report] = (await Promise.race([once(child, 'message'), once(child, 'disconnect')])) as [
    Report?,
  ];
  if (!report) throw workerFailed(`it ended while starting. See ${outputFile}`);
  if ('error' in report) throw fromPlainError(report.error);
  return `Running at ${report.ready}, with pid ${child.pid}. Its output goes to ${outputFile}`;
}

export function reportToStarter(report: Report): Promise<unknown> {
  // The starter may have been interrupted, which is no reason to stop.
  return new Promise((resolve) =>
    isDaemon && process.send ? process.send(report, resolve) : resolve(undefined),
  );
}

/** The port is the lock, so a file that a killed server has left is simply replaced. */
export function holdPidFile(file: string): void {
  const text = `${process.pid}\n`;
  try {
    writeFileSync(file, text);
  } catch (error) {
    throw badConfig(`--pid-file: ${messageOf(error)}`);
  }
  process.on('exit', () => {
    try {
      // A successor may have written its own while this one drained.
      if (readFileSync(file, 'utf8') === text) rmSync(file);
    } catch {
      // It is gone already.
    }
  });
}
