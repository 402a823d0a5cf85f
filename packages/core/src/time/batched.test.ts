import { expect, test } from 'vitest';
import { batched } from './batched.js';

test('what comes during the gap goes as one batch, and each item gets its own answer', async () => {
  const batches = [];
  const double = batched(5, async (items) => {
    batches.push(items);
    if (items.includes(0)) throw new Error('no zeros');
    return items.map((item) => 2 * item);
  });
  expect(await double(1)).toBe(2);
  expect(await Promise.all([2, 3].map(double))).toEqual([4, 6]);
  await expect(double(0)).rejects.toThrow('no zeros');
  expect(await double(4)).toBe(8);
  expect(batches).toEqual([[1], [2, 3], [0], [4]]);
});
