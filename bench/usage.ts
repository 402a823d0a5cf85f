import { readdirSync, readFileSync } from 'node:fs';
import { CORES } from './stack.js';

// What processes and their children use, from Linux's /proc.

const MS_PER_CLOCK_TICK = 10;

export interface Usage {
  cpuMs: number;
  /** Resident, with shared pages split among those that share them. */
  megabytes: number;
  descriptors: number;
}

export function childrenOf(pid: number): number[] {
  return read(pid, `task/${pid}/children`).split(' ').filter(Boolean).map(Number);
}

export function familiesOf(pids: number[]): number[] {
  return pids.flatMap((pid) => [pid, ...childrenOf(pid)]);
}

export function usageOf(pids: number[], { withChildren = true } = {}): Usage {
  const all = withChildren ? familiesOf(pids) : pids;
  const sum = (of: (pid: number) => number): number =>
    all.reduce((total, pid) => total + of(pid), 0);
  return {
    cpuMs: sum(cpuTicks) * MS_PER_CLOCK_TICK,
    megabytes: sum((pid) => Number(/^Pss: +(\d+)/m.exec(read(pid, 'smaps_rollup'))?.[1])) / 1024,
    descriptors: sum((pid) => readdirSync(`/proc/${pid}/fd`).length),
  };
}

/** Returns a reading of the share of CPU time, from now on, that a hypervisor gives to other machines. */
export function watchStolenShare(): () => number {
  const before = { stolenMs: stolenMs(), at: performance.now() };
  return () => (stolenMs() - before.stolenMs) / CORES / (performance.now() - before.at);
}

function stolenMs(): number {
  return Number(readFileSync('/proc/stat', 'utf8').split(/ +/)[8]) * MS_PER_CLOCK_TICK;
}

function cpuTicks(pid: number): number {
  const stat = read(pid, 'stat');
  const [user = 0, system = 0] = stat
    .slice(stat.lastIndexOf(')'))
    .split(' ')
    .slice(12, 14)
    .map(Number);
  return user + system;
}

function read(pid: number, file: string): string {
  return readFileSync(`/proc/${pid}/${file}`, 'utf8');
}
