import { type ChildProcess, execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const START_LIMIT_MS = 30_000;
// Debian keeps nginx out of an ordinary user's PATH.
const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };

export function isInstalled(command: string): boolean {
  return spawnSync(command, ['-v'], { env }).error === undefined;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** The processes and files of one contender. */
export class Stack {
  readonly folder = mkdtempSync(join(tmpdir(), 'netscene-bench-'));
  readonly #children: { child: ChildProcess; exited: Promise<unknown> }[] = [];

  write(name: string, text: string): string {
    const file = join(this.folder, name);
    writeFileSync(file, text);
    return file;
  }

  /** Starts a server, and waits until `port` gives the right reply. */
  async start(command: string, args: (string | number)[], port?: number): Promise<void> {
    const child = spawn(command, args.map(String), { env, stdio: ['ignore', 'ignore', 'inherit'] });
    this.#children.push({ child, exited: once(child, 'exit') });
    const deadline = Date.now() + START_LIMIT_MS;
    while (port !== undefined && !(await answers(port))) {
      if (child.exitCode !== null || Date.now() > deadline)
        throw new Error(`${command} did not start`);
      await sleep(50);
    }
  }

  /** Of the servers and their children. */
  residentMegabytes(): number {
    const pids = new Set(this.#children.map(({ child }) => child.pid));
    const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' })
      .split('\n')
      .map((row) => row.trim().split(/\s+/).map(Number));
    const ours = rows.filter(([pid, parent]) => pids.has(pid) || pids.has(parent));
    return ours.reduce((sum, [, , kilobytes = 0]) => sum + kilobytes, 0) / 1024;
  }

  async stop(): Promise<void> {
    for (const { child, exited } of this.#children.reverse()) {
      child.kill('SIGTERM');
      await exited;
    }
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export async function answers(port: number): Promise<boolean> {
  try {
    const response = await fetch(`http://127.0.0.1:${port}/json`, {
      signal: AbortSignal.timeout(2000),
      headers: { connection: 'close' },
    });
    return (await response.text()) === '{"hello":"world"}';
  } catch {
    return false;
  }
}
