import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_INTERVAL_MS = 200;

/**
 * Calls `onChange` after any listed file changes, until `stopped`. It polls, which also works
 * across editors that replace files, swapped symlinks and container mounts.
 */
export async function watchFiles(
  list: () => Promise<string[]>,
  onChange: () => Promise<unknown>,
  stopped: Promise<void>,
): Promise<void> {
  let isOver = false;
  void stopped.then(() => {
    isOver = true;
  });
  let files = await list();
  let seen = await stamp(files);
  let failed = false;

  const poll = async (): Promise<void> => {
    // The mend may be a file that was missing, and so is not on the list.
    if (failed) files = await list();
    const before = await stamp(files);
    await sleep(POLL_INTERVAL_MS, undefined, { ref: false });
    // Waits until the files have held still, as a save or a checkout takes a moment.
    if (isOver || before === seen || before !== (await stamp(files))) return;
    files = await list();
    seen = await stamp(files);
    failed = await onChange().then(
      () => false,
      () => true,
    );
    const listed = await list();
    if (listed.join() === files.join()) return;
    // The new configuration has named other code.
    files = listed;
    seen = await stamp(files);
  };
  void (async () => {
    while (!isOver) await poll();
  })();
}

async function stamp(files: string[]): Promise<string> {
  const stamps = files.map((file) =>
    stat(file).then(
      ({ ino, size, mtimeMs }) => `${file} ${ino} ${size} ${mtimeMs}`,
      () => file,
    ),
  );
  return (await Promise.all(stamps)).join('\n');
}
