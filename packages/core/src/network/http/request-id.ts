import { randomBytes } from 'node:crypto';

const WELL_FORMED = /^[\w.:=/+@-]{1,128}$/;

/** Makes ids that no other process makes. */
export class RequestIds {
  readonly #prefix = `${randomBytes(8).toString('hex')}-`;
  #count = 0;

  /** A client's own id is kept if it is safe to log. */
  next(given?: string): string {
    return given !== undefined && WELL_FORMED.test(given) ? given : this.#prefix + ++this.#count;
  }
}
