import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '../errors.js';
import type { Logger } from '../log/logger.js';
import { type KeyPair, loadCertificates } from '../tls/certificates.js';
import { FileWatcher } from './file-watcher.js';

const POLL_INTERVAL_MS = 500;

/** Reads certificates again when their files change. Bad ones leave the old in use. */
export class Renewals {
  readonly #files: readonly KeyPair[];
  readonly #log: Logger;
  readonly #use: (pairs: KeyPair[]) => Promise<void>;
  readonly #watcher: FileWatcher;

  constructor(files: readonly KeyPair[], log: Logger, use: (pairs: KeyPair[]) => Promise<void>) {
    this.#files = files;
    this.#log = log;
    this.#use = use;
    const paths = files.flatMap(({ cert, key }) => [cert, key]);
    this.#watcher = new FileWatcher(
      async () => paths,
      () => this.#renew(),
      POLL_INTERVAL_MS,
    );
  }

  /** @param inUse as read before the start or the reload, during which they may have been renewed */
  async start(inUse: KeyPair[] | undefined): Promise<void> {
    await this.#watcher.start();
    if (!this.#areOnDisk(inUse)) await this.#renew();
  }

  stop(): void {
    this.#watcher.stop();
  }

  #areOnDisk(pairs: KeyPair[] | undefined): boolean {
    try {
      return isDeepStrictEqual(
        pairs,
        loadCertificates(this.#files, () => {}),
      );
    } catch {
      return false;
    }
  }

  async #renew(): Promise<void> {
    try {
      await this.#use(loadCertificates(this.#files, (problem) => this.#log.error(problem)));
      this.#log.info('renewed the certificates');
    } catch (error) {
      this.#log.error(`the old certificates stay: ${messageOf(error)}`);
    }
  }
}
