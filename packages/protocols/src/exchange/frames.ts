/*
 * A frame is: u32 payload size, u8 type, u32 exchange id, payload. Integers are little-endian.
 *
 *   request, response   f64 declared length, u16 status or port, u8 "body is whole", u32 text size,
 *                       latin1 text, body. The text is one line, LF, and the fields. That line
 *                       is "method target host ip" for a request, the reason for a response.
 *   data                bytes
 *   end                 trailer fields
 *   abort               the name of a failure
 *   credit              u32 bytes that the peer may send on top of what it had. A data frame
 *                       costs its size and 128
 *   ping, goaway        nothing; the id is 0
 */
export const FrameType = {
  request: 1,
  response: 2,
  data: 3,
  end: 4,
  abort: 5,
  credit: 6,
  ping: 7,
  goaway: 8,
} as const;
export type FrameType = (typeof FrameType)[keyof typeof FrameType];

export const FRAME_HEADER_SIZE = 9;
export const HEAD_PREFIX_SIZE = 15;
export const MAX_PAYLOAD_SIZE = 2 * 1024 * 1024;

/** Body bytes that one exchange may at first have under way in one direction, and so the largest piece. */
export const WINDOW_SIZE = 256 * 1024;

/** A sender may overshoot its credit by what its own source had under way, and no further. */
export const MAX_OVERSHOOT = 3 * WINDOW_SIZE;

/** Ids wrap here, which keeps them small integers for V8. */
export const MAX_EXCHANGE_ID = 2 ** 30 - 1;

/** The peer broke the frame format. Nothing more that it sends can be trusted. */
export class FrameError extends Error {}
