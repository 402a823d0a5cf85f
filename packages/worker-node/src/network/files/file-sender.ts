import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { messageOf } from '@netscene/core/errors';
import type { Logger } from '@netscene/core/log/logger';
import { type Deferred, deferred } from '@netscene/core/time/deferred';
import type { Caller, Party, Response } from '@netscene/protocols/exchange/exchange';
import type { FileRange } from '@netscene/protocols/host/send-file';
import { borrow, giveBack } from '@netscene/protocols/spare-buffers';

const PIECE_SIZE = 128 * 1024;
/** Should a pipe have taken the file's place, opening it must not wait for a writer. */
const OPEN_FLAGS = constants.O_RDONLY | constants.O_NONBLOCK;

/** Sends a file in the network worker, reading only as fast as the client takes it. */
export class FileSender implements Pick<Party, 'resume' | 'abort'> {
  readonly #client: Caller;
  readonly #range: FileRange;
  #isCancelled = false;
  #room: Deferred<void> | undefined;

  constructor(reply: Response, client: Caller, log: Logger) {
    this.#client = client;
    this.#range = JSON.parse(String(reply.body));
    const head = { ...reply, reason: '', body: undefined };
    (this.#range.size <= PIECE_SIZE ? this.#sendAtOnce(head) : this.#stream(head)).catch(
      (error) => {
        log.warn({ file: this.#range.path }, `a file could not be sent: ${messageOf(error)}`);
        client.abort('interrupted');
      },
    );
  }

  resume(): void {
    this.#room?.resolve();
  }

  abort(): void {
    this.#isCancelled = true;
    this.resume();
  }

  /** Four short system calls cost far less than four trips to libuv's pool. */
  async #sendAtOnce(head: Response): Promise<void> {
    const { path, start, length } = this.#range;
    const descriptor = openSync(path, OPEN_FLAGS);
    const room = borrow(length);
    try {
      this.#checkUnchanged(fstatSync(descriptor));
      checkFullRead(readSync(descriptor, room, 0, length, start), length);
    } finally {
      closeSync(descriptor);
    }
    this.#client.respond({ ...head, body: room.subarray(0, length) });
    giveBack(room);
  }

  async #stream(head: Response): Promise<void> {
    const file = await open(this.#range.path, OPEN_FLAGS);
    try {
      this.#checkUnchanged(await file.stat());
      this.#client.respond(head);
      for (let sent = 0; sent < this.#range.length && !this.#isCancelled; sent += PIECE_SIZE) {
        if (this.#client.data(await this.#read(file, sent)) || this.#isCancelled) continue;
        this.#room = deferred();
        await this.#room.promise;
      }
      this.#client.end('');
    } finally {
      await file.close();
    }
  }

  async #read(file: FileHandle, offset: number): Promise<Buffer> {
    const { start, length } = this.#range;
    const piece = Buffer.allocUnsafe(Math.min(PIECE_SIZE, length - offset));
    const { bytesRead } = await file.read(piece, 0, piece.length, start + offset);
    checkFullRead(bytesRead, piece.length);
    return piece;
  }

  #checkUnchanged(now: Stats): void {
    const { ino, size, mtimeMs } = this.#range;
    if (now.ino !== ino || now.size !== size || now.mtimeMs !== mtimeMs)
      throw new Error('it has just changed');
  }
}

function checkFullRead(bytesRead: number, wanted: number): void {
  if (bytesRead < wanted) throw new Error('it has become shorter');
}
