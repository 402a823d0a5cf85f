import { workerData } from 'node:worker_threads';

// A worker exits when its primary is gone, but only if its loop turns. Where scenes run on that
// loop, this thread ends a worker that one of them blocks.

const CHECK_INTERVAL_MS = 1000;

setInterval(() => {
  if (process.ppid !== workerData) process.kill(process.pid, 'SIGKILL');
}, CHECK_INTERVAL_MS);
