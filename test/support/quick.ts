import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const STARTS_PROCESSES = /support\/servers\.js|node:child_process|\bnew Child\(/;

function testFilesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : testFilesIn(path);
    return path.endsWith('.test.ts') ? path : [];
  });
}

/** What `scripts/test --quick` leaves out. */
export function filesWithProcesses() {
  return ['test', 'examples']
    .flatMap(testFilesIn)
    .filter((file) => STARTS_PROCESSES.test(readFileSync(file, 'utf8')));
}
