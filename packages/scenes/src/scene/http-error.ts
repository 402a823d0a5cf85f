import { STATUS_CODES } from 'node:http';

/** A registered symbol, as an app may import a copy of netscene other than the server's. */
const BRAND = Symbol.for('netscene.HttpError');

interface HttpErrorOptions extends ErrorOptions {
  /** What a protobuf client gets as `errcode`. By default it follows from the status. */
  errcode?: number;
  /** The fields at fault. With these, the answer is JSON: `{ error, issues }`. */
  issues?: { field: string; message: string }[];
}

/** Throw it to answer with this status. The client sees the message. */
export class HttpError extends Error {
  override readonly name: string = 'HttpError';
  readonly status: number;
  readonly errcode: number | undefined;
  readonly issues: HttpErrorOptions['issues'];

  constructor(status: number, message?: string, options?: HttpErrorOptions) {
    super(message ?? STATUS_CODES[status] ?? 'Error', options);
    this.status = checkedStatus(status);
    this.errcode = options?.errcode;
    this.issues = options?.issues;
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and must not match its siblings
    if (this !== HttpError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return value instanceof Error && BRAND in value;
  }
}
Object.defineProperty(HttpError.prototype, BRAND, { value: true });

export function checkedStatus(status: number): number {
  if (Number.isInteger(status) && status >= 200 && status <= 599) return status;
  throw new RangeError(`a status must be a whole number from 200 to 599, not ${status}`);
}
