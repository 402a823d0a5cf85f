import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, afterEach, beforeEach } from 'vitest';

const ofFile = [];
let ofTest: typeof ofFile | undefined;

async function runAll(steps) {
  for (const step of steps.splice(0).reverse()) await step();
}

beforeEach(() => {
  ofTest = [];
});
afterEach(async () => {
  await runAll(ofTest ?? []);
  ofTest = undefined;
});
afterAll(() => runAll(ofFile));

/** Runs `step` after the present test, or after the file when called from `beforeAll`. */
export function cleanUp(step) {
  (ofTest ?? ofFile).push(step);
}

export function temporaryFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'netscene-test-')));
  cleanUp(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
