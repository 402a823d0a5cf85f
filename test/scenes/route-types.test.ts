import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/processes.js';

test('groups, braces, schemas and fakes have the types that they should', () => {
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node';
  const { status, stdout } = spawnSync(
    join(ROOT, 'node_modules/.bin/tsc'),
    [...flags.split(' '), 'test/fixtures/route-types.ts'],
    { cwd: ROOT, encoding: 'utf8' },
  );
  expect([status, stdout]).toEqual([0, '']);
});
