import { encodeReply, expectsEnvelope } from '@netscene/protocols/envelope/envelope';
import { errorCodeFor } from '@netscene/protocols/envelope/error-code';
import {
  type Caller,
  NOBODY,
  type Party,
  type Request,
  type Response,
} from '@netscene/protocols/exchange/exchange';
import { FAILURES, type Failure } from '@netscene/protocols/exchange/failure';
import type { Fields } from '@netscene/protocols/fields';

const TEXT_FIELDS =
  'Content-Type: text/plain; charset=utf-8\r\nX-Content-Type-Options: nosniff\r\n';
const ENVELOPE_FIELDS = 'Content-Type: application/octet-stream\r\n';

export const SLOW_BODY = 'The body stalled, or came more slowly than min_body_rate.';

function wholeResponse(status: number, fields: Fields, body: Buffer): Response {
  const retryAfter = status === 503 ? 'Retry-After: 1\r\n' : '';
  return { status, reason: '', fields: fields + retryAfter, length: body.length, body };
}

export function textResponse(status: number, message: string): Response {
  return wholeResponse(status, TEXT_FIELDS, Buffer.from(`${message}\n`));
}

/** What a client is told when its exchange failed before any response. */
export function failureResponse(failure: Failure, request: Request): Response {
  const { status, message } = FAILURES[failure];
  if (!expectsEnvelope(request)) return textResponse(status, message);
  return wholeResponse(status, ENVELOPE_FIELDS, encodeReply(errorCodeFor(status), message));
}

/** For an `open` that already has its answer. */
export function answer(caller: Caller, response: Response): Party {
  queueMicrotask(() => caller.respond(response));
  return NOBODY;
}
