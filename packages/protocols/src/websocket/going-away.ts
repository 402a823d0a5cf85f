import { randomBytes } from 'node:crypto';

const FINAL_CLOSE = 0x88;
const MASKED = 0x80;
const STATUS_1001 = [0x03, 0xe9];

/** A close frame with status 1001. One to a server has a new mask each time (RFC 6455 §5.3). */
export function goingAwayFrame(to: 'client' | 'server'): Buffer {
  if (to === 'client') return Buffer.from([FINAL_CLOSE, STATUS_1001.length, ...STATUS_1001]);
  const mask = randomBytes(4);
  const payload = STATUS_1001.map((byte, at) => byte ^ (mask[at] as number));
  return Buffer.from([FINAL_CLOSE, MASKED | payload.length, ...mask, ...payload]);
}
