import { expect, test } from 'vitest';
import { goingAwayFrame } from './going-away.js';

test('a close frame for a server has status 1001 under a new mask each time', () => {
  const frames = [goingAwayFrame('server'), goingAwayFrame('server')];
  expect(frames.map((frame) => frame.readUInt16BE(2) ^ frame.readUInt16BE(6))).toEqual([
    1001, 1001,
  ]);
  expect(frames[0]).not.toEqual(frames[1]);
});
