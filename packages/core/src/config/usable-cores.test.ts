import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../../test/support/cleanup.js';
import { usableCores } from './usable-cores.js';

const V1 = 'sys/fs/cgroup/cpu/cpu.cfs';

test.each([
  ['no cgroups', {}, 64],
  ['no quota', { 'sys/fs/cgroup/cpu.max': 'max 100000\n' }, 64],
  ['a v2 quota', { 'sys/fs/cgroup/cpu.max': '150000 100000\n' }, 2],
  [
    'a quota on a parent',
    { 'proc/self/cgroup': '0::/a/b\n', 'sys/fs/cgroup/a/cpu.max': '300000 100000' },
    3,
  ],
  ['a v1 quota', { [`${V1}_quota_us`]: '50000\n', [`${V1}_period_us`]: '100000\n' }, 1],
  ['no v1 quota', { [`${V1}_quota_us`]: '-1\n', [`${V1}_period_us`]: '100000\n' }, 64],
])('a 64-core host with %s', (_what, files, expected) => {
  expect(usableCores(temporaryFolder(files), 64)).toBe(expected);
});
