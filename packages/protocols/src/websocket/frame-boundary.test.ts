import { expect, test } from 'vitest';
import { FrameBoundary } from './frame-boundary.js';

test.each([
  ['an empty frame', [0x89, 0], 0],
  ['a short masked frame', [0x81, 0x83, 1, 2, 3, 4], 3],
  ['a 16-bit length', [0x82, 126, 1, 0], 256],
  ['a 64-bit length', [0x82, 127, 0, 0, 0, 0, 0, 1, 0, 0], 65_536],
])('finds the end of %s', (_what, header, size) => {
  const frame = Buffer.concat([Buffer.from(header), Buffer.alloc(size, 0x7f)]);
  const boundary = new FrameBoundary();
  boundary.follow(Buffer.concat([frame, frame.subarray(0, 1)]), false);
  expect(boundary.isBetweenFrames).toBe(false);
  expect(boundary.follow(Buffer.concat([frame.subarray(1), frame]), true)).toBe(frame.length - 1);
  expect(boundary.isBetweenFrames).toBe(true);
});
