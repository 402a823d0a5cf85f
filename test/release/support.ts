import { execFile, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, beforeEach, expect } from 'vitest';
import { Child, ROOT } from '../support/processes.js';

const COMMIT = 'e7d696dc3c765e802da4fde820e6150d95e8c70f';

export const RELEASE = join(ROOT, '.cache', `release-${COMMIT.slice(0, 7)}`);
export const FIXTURES = join(ROOT, 'test/release/fixtures');

/** The folder gets its name only once it is whole. Whoever waited for the lock finds it there. */
const BUILD = `
  [ ! -d "$RELEASE" ] || exit 0
  draft=$RELEASE.draft
  rm -rf "$draft"
  mkdir "$draft"
  git archive --output "$draft/source.tar" "$COMMIT"
  tar -xf "$draft/source.tar" -C "$draft"
  rm "$draft/source.tar"
  "$draft/scripts/setup"
  mv "$draft" "$RELEASE"`;

async function build() {
  if (existsSync(RELEASE)) return;
  mkdirSync(dirname(RELEASE), { recursive: true });
  // The kernel frees this lock when its holder dies, so a killed build blocks nobody.
  await promisify(execFile)('flock', [`${RELEASE}.lock`, 'sh', '-euc', BUILD], {
    cwd: ROOT,
    env: { ...process.env, RELEASE, COMMIT },
  });
}

/** Builds the release and runs `prepare` before the tests around it, or skips them with the reason. */
export function needsRelease(prepare = () => {}) {
  const isMissing = spawnSync('git', ['cat-file', '-e', COMMIT], { cwd: ROOT }).status !== 0;
  beforeEach((context) => {
    context.skip(isMissing, `needs git, and a clone that has commit ${COMMIT.slice(0, 7)}`);
  });
  if (isMissing) return;
  beforeAll(build, 600_000);
  beforeAll(prepare);
}

export function read(root, file) {
  return readFileSync(join(root, file), 'utf8');
}

/** Options that start a node of the build in `root` on an app that borrows that build's netscene. */
export function clusterApp(root) {
  return { root, files: { 'app.mjs': read(FIXTURES, 'cluster-app.mjs') } };
}

/** The options of a request that returns a response's cookies. */
export function withCookiesOf({ headers }) {
  const cookie = headers['set-cookie'].map((line) => line.split(';')[0]).join('; ');
  return { headers: { cookie } };
}

/** The lines that a program prints. It must succeed. */
export async function outputOf(command, args, options = {}) {
  const child = new Child(command, args, options);
  expect(await child.exited, [...child.lines, child.stderr].join('\n')).toBe(0);
  return child.lines;
}

/** All that `list` finds for the release, it must find for today's code. More is welcome. */
export async function expectKept(list) {
  const [released, today] = await Promise.all([list(RELEASE), list(ROOT)]);
  expect(released, 'what the release has').not.toEqual([]);
  const lost = [...new Set(released)].filter((item) => !today.includes(item));
  expect(lost, 'lost since the release').toEqual([]);
  return released;
}
