import { messageOf } from '../errors.js';
import type { Logger } from '../log/logger.js';
import { FileWatcher } from '../supervisor/file-watcher.js';
import { type KeyPair, loadCertificates } from './certificates.js';

const POLL_INTERVAL_MS = 500;

/** A watcher that reads certificates again when their files change. Bad ones leave the old in use. */
export function renewalWatcher(
  files: readonly KeyPair[],
  log: Logger,
  use: (pairs: KeyPair[]) => Promise<void>,
): FileWatcher {
  const renew = async (): Promise<void> => {
    try {
      await use(loadCertificates(files, (problem) => log.error(problem)));
      log.info('renewed the certificates');
    } catch (error) {
      log.error(`the old certificates stay: ${messageOf(error)}`);
    }
  };
  return new FileWatcher(
    async () => files.flatMap(({ cert, key }) => [cert, key]),
    renew,
    POLL_INTERVAL_MS,
  );
}
