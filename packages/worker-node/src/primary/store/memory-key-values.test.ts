import { expect, test } from 'vitest';
import { MemoryKeyValues } from './memory-key-values.js';

function storeOf(maxSize) {
  const clock = { time: 0, now: () => clock.time, sleep: async () => {} };
  return { clock, store: new MemoryKeyValues(maxSize, clock) };
}

test('expired keys go before live ones, in whatever order they were written', async () => {
  const { clock, store } = storeOf(100_000);
  await store.set('session', '1', 1e9, null);
  await store.set('forever', '1', null, null);
  for (; clock.time < 20_000; clock.time++) {
    const [key, ttlMs] = [`${(clock.time * 31) % 5000}`, 1 + ((clock.time * 7919) % 500)];
    if (clock.time % 2) await store.set(key, '1', ttlMs, null);
    else await store.increment(key, 1, ttlMs);
    if (clock.time % 5 === 0) await store.delete(`${((clock.time - 20) * 31) % 5000}`);
  }
  clock.time += 500;
  await store.set('large', 'x'.repeat(99_000), null, null);
  expect([await store.get('session'), await store.get('forever'), store.evictions]).toEqual([
    '1',
    '1',
    0,
  ]);
});

test('a key that is written anew does not go at its old time', async () => {
  const { clock, store } = storeOf(100_000);
  await store.set('kept', '1', 10, null);
  await store.set('kept', '2', null, null);
  clock.time = 20;
  await store.set('other', '1', null, null);
  expect(await store.get('kept')).toBe('2');
});

test('a store that shrinks drops expired keys first, and goes on doing so', async () => {
  const { clock, store } = storeOf(100_000);
  await store.set('session', '1', null, null);
  await store.set('later', 'x'.repeat(5000), 30, null);
  for (let index = 0; index < 500; index++) await store.set(`${index}`, '1', 10, null);
  clock.time = 20;
  store.resize(10_000);
  clock.time = 40;
  await store.set('large', 'x'.repeat(9000), null, null);
  expect([await store.get('session'), store.evictions]).toEqual(['1', 0]);
});
