import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { isInstalled } from './processes.js';

const run = promisify(execFile);

export const LOAD_TOOL = isInstalled('wrk') ? 'wrk' : 'autocannon';

export interface LoadResult {
  perSecond: number;
  p99Ms: number;
}

/** Keeps `connections` requests in flight. Throws if any fails, since that would flatter a server. */
export function closedLoop(url: string, connections: number, seconds: number): Promise<LoadResult> {
  return (LOAD_TOOL === 'wrk' ? wrk : autocannon)(url, connections, seconds);
}

async function wrk(url: string, connections: number, seconds: number): Promise<LoadResult> {
  const { stdout } = await run('wrk', [
    '-t1',
    `-c${connections}`,
    `-d${seconds}s`,
    '--latency',
    url,
  ]);
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`requests failed:\n${stdout}`);
  const [, p99, unit] = /99%\s+([\d.]+)(us|ms|s)/.exec(stdout) ?? [];
  return {
    perSecond: Number(/Requests\/sec:\s+([\d.]+)/.exec(stdout)?.[1]),
    p99Ms: Number(p99) * ({ us: 0.001, s: 1000 }[unit as string] ?? 1),
  };
}

async function autocannon(url: string, connections: number, seconds: number): Promise<LoadResult> {
  const tool = createRequire(new URL('peers/', import.meta.url)).resolve('autocannon');
  const { stdout } = await run(process.execPath, [
    tool,
    '-j',
    '-c',
    `${connections}`,
    '-d',
    `${seconds}`,
    url,
  ]);
  const { non2xx, errors, requests, latency } = JSON.parse(stdout);
  if (non2xx + errors > 0) throw new Error(`${non2xx + errors} requests failed`);
  return { perSecond: requests.average, p99Ms: latency.p99 };
}
