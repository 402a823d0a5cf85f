import { spawnSync } from 'node:child_process';

/** Skips the test, with the reason, unless `command` is installed. */
export function needs(context, command, debianPackage) {
  const isMissing = spawnSync(command, ['--version']).error !== undefined;
  context.skip(isMissing, `needs ${command}, from Debian's ${debianPackage}`);
}
