import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';

/** The cores that this process may keep busy. Node 20 does not take a CPU quota into account. */
export function usableCores(root = '/', cores = availableParallelism()): number {
  return Math.max(1, Math.min(cores, ...quotas(root).map(Math.ceil)));
}

/** In cores: the quotas of cgroup v1, and of our cgroup v2 and all its ancestors. */
function quotas(root: string): number[] {
  const read = (...path: string[]): string => readOrEmpty(join(root, ...path));
  const v1 = (file: string): string => read('sys/fs/cgroup/cpu', file);
  const limits = [`${v1('cpu.cfs_quota_us')} ${v1('cpu.cfs_period_us')}`];
  let group = /^0::(\/.*)$/m.exec(read('proc/self/cgroup'))?.[1] ?? '/';
  for (; ; group = dirname(group)) {
    limits.push(read('sys/fs/cgroup', group, 'cpu.max'));
    if (group === dirname(group)) break;
  }
  return limits
    .map((limit) => limit.split(' ').map(Number))
    .map(([quota = 0, period = 0]) => quota / period)
    .filter((share) => share > 0);
}

function readOrEmpty(file: string): string {
  try {
    return readFileSync(file, 'utf8').trim();
  } catch {
    return '';
  }
}
