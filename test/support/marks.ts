import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { temporaryFolder } from './cleanup.js';

/** A file in which the test app's scenes note what they do, and a gate at which they wait. */
export class Marks {
  file = join(temporaryFolder(), 'marks');
  options = { headers: { marks: this.file } };

  get all() {
    return existsSync(this.file) ? readFileSync(this.file, 'utf8').split('\n').filter(Boolean) : [];
  }

  count(mark) {
    return this.all.filter((one) => one === mark).length;
  }

  async reached(mark, count = 1) {
    await expect.poll(() => this.count(mark)).toBeGreaterThanOrEqual(count);
  }

  openGate() {
    writeFileSync(`${this.file}.open`, '');
  }
}
