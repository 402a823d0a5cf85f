import { constants, type FileHandle, open } from 'node:fs/promises';
import { messageOf } from '@netscene/core/errors';
import type { Logger } from '@netscene/core/log/logger';
import { type Deferred, deferred } from '@netscene/core/time/deferred';
import type { Caller, Party, Response } from '@netscene/protocols/exchange/exchange';
import type { FileOrder } from './file-order.js';

const PIECE_SIZE = 128 * 1024;

/** Carries out a file order in the network worker, reading only as fast as the client takes it. */
export class FileSender implements Pick<Party, 'resume' | 'abort'> {
  readonly #client: Caller;
  readonly #order: FileOrder;
  #isCancelled = false;
  #room: Deferred<void> | undefined;

  constructor(ordered: Response, client: Caller, log: Logger) {
    this.#client = client;
    this.#order = JSON.parse(String(ordered.body));
    this.#send({ ...ordered, reason: '' }).catch((error) => {
      log.warn({ file: this.#order.path }, `a file could not be sent: ${messageOf(error)}`);
      client.abort('interrupted');
    });
  }

  resume(): void {
    this.#room?.resolve();
  }

  abort(): void {
    this.#isCancelled = true;
    this.resume();
  }

  async #send(head: Response): Promise<void> {
    const { path, ino, size, mtimeMs, length } = this.#order;
    // Should a pipe have taken the file's place, opening it must not wait for a writer.
    const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      const now = await file.stat();
      if (now.ino !== ino || now.size !== size || now.mtimeMs !== mtimeMs)
        throw new Error('it has just changed');
      const body = length <= PIECE_SIZE ? await this.#read(file, 0) : undefined;
      this.#client.respond({ ...head, body });
      if (!body) await this.#stream(file);
    } finally {
      await file.close();
    }
  }

  async #stream(file: FileHandle): Promise<void> {
    for (let sent = 0; sent < this.#order.length && !this.#isCancelled; sent += PIECE_SIZE) {
      if (this.#client.data(await this.#read(file, sent)) || this.#isCancelled) continue;
      this.#room = deferred();
      await this.#room.promise;
    }
    this.#client.end('');
  }

  async #read(file: FileHandle, offset: number): Promise<Buffer> {
    const { start, length } = this.#order;
    const piece = Buffer.allocUnsafe(Math.min(PIECE_SIZE, length - offset));
    const { bytesRead } = await file.read(piece, 0, piece.length, start + offset);
    if (bytesRead < piece.length) throw new Error('it has become shorter');
    return piece;
  }
}
