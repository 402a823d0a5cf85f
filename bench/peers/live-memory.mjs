// A preload. On SIGURG, its process collects all garbage and writes down the megabytes that are left.
import { renameSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';

async function report() {
  const session = new Session();
  session.connect();
  await session.post('HeapProfiler.collectGarbage');
  session.disconnect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  const file = join(process.env.LIVE_MEMORY_FOLDER, `${process.pid}.live`);
  writeFileSync(`${file}.new`, `${(heapUsed + arrayBuffers) / 2 ** 20}`);
  renameSync(`${file}.new`, file);
}

if (isMainThread) process.on('SIGURG', report);
