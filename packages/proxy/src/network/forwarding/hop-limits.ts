import { textResponse } from '@netscene/core/network/http/responses';
import { NO_BYTES, type Request, type Response } from '@netscene/protocols/exchange/exchange';
import { fieldValue, withoutFields } from '@netscene/protocols/fields';
import { isLooping, LOOP_MESSAGE } from '@netscene/protocols/http1/forwarded';

/** Counts this hop. Returns the answer if the request may go no further. */
export function countHop(request: Request): Response | undefined {
  const { method, fields } = request;
  if (!request.isFirstHop && isLooping(fieldValue(fields, 'via')))
    return textResponse(508, LOOP_MESSAGE);
  return method === 'OPTIONS' || method === 'TRACE' ? countDownMaxForwards(request) : undefined;
}

/** RFC 9110 §7.6.2. */
function countDownMaxForwards(request: Request): Response | undefined {
  const hopsLeft = fieldValue(request.fields, 'max-forwards') ?? '';
  if (!/^\d+$/.test(hopsLeft)) return undefined;
  if (BigInt(hopsLeft) === 0n) {
    return request.method === 'OPTIONS'
      ? { status: 204, reason: '', fields: '', length: 0, body: NO_BYTES }
      : textResponse(501, 'The proxy does not echo requests.');
  }
  const others = withoutFields(request.fields, (name) => name === 'max-forwards');
  request.fields = `${others}Max-Forwards: ${BigInt(hopsLeft) - 1n}\r\n`;
  return undefined;
}
