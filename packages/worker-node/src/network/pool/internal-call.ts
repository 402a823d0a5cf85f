import {
  type Caller,
  type Party,
  type Request,
  UNKNOWN_LENGTH,
} from '@netscene/protocols/exchange/exchange';
import type { Failure } from '@netscene/protocols/exchange/failure';
import { MAX_INTERNAL_BODY } from '@netscene/protocols/host/internal-request';

export function internalRequest(
  method: string,
  from: Pick<Request, 'target' | 'host' | 'ip' | 'port'>,
  body: Buffer,
): Request {
  const { target, host, ip, port } = from;
  // With no declared length, max_body_size stays out of it: messages have a limit of their own.
  return { method, target, host, ip, port, upgrade: '', fields: '', length: UNKNOWN_LENGTH, body };
}

/** Resolves with the whole body of a 200, or with what went wrong. */
export function call(open: (caller: Caller) => Party): Promise<Buffer | Failure> {
  return new Promise((resolve) => {
    const pieces: Buffer[] = [];
    let size = 0;
    const callee = open({
      respond({ status, body }) {
        if (status !== 200) resolve('crashed');
        if (body) resolve(Buffer.from(body));
      },
      data(piece) {
        pieces.push(piece);
        size += piece.length;
        if (size <= MAX_INTERNAL_BODY) return true;
        callee.abort('too_large');
        resolve('too_large');
        return false;
      },
      end: () => resolve(Buffer.concat(pieces)),
      resume() {},
      abort: resolve,
    });
  });
}
