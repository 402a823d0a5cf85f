import { expect, test } from 'vitest';
import { StandingQueue } from './standing-queue.js';

/** One server that takes 5 ms a request. `arrivalsAt` gives the arrivals of each millisecond. */
function simulate(durationMs, arrivalsAt) {
  const judge = new StandingQueue();
  const queue = [];
  const result = { waits: [], shedAt: [] };
  let lastArrivalAt = 0;
  for (let now = 0; now < durationMs; now++) {
    for (let count = arrivalsAt(now); count > 0; count--)
      lastArrivalAt = queue[queue.push(now) - 1];
    const state = { length: queue.length, oldestWaitMs: now - (queue[0] ?? now), lastArrivalAt };
    if (judge.mustCut(now, state, 100))
      while (now - queue[0] > 100) result.shedAt.push(queue.shift());
    if (now % 5 === 0 && queue.length > 0) result.waits.push(now - queue.shift());
  }
  return result;
}

test('a burst is served, however long that takes', () => {
  const { waits, shedAt } = simulate(11_000, (now) => (now < 200 ? 10 : 0));
  expect([waits.length, shedAt]).toEqual([2000, []]);
});

test('a burst on top of steady traffic is served while it drains', () => {
  expect(simulate(4000, (now) => (now === 0 ? 200 : Number(now % 20 === 0))).shedAt).toEqual([]);
});

test('at three times capacity the server stays busy, and waits settle at the target', () => {
  const { waits } = simulate(5000, (now) => Number(now % 5 < 3));
  expect(waits).toHaveLength(1000);
  expect(Math.max(...waits)).toBeLessThan(500);
  expect(Math.max(...waits.slice(200))).toBeLessThanOrEqual(100);
});

test('a second after an overload, a burst is spared again', () => {
  const { shedAt } = simulate(6000, (now) => (now < 2000 ? 1 : 200 * Number(now === 3000)));
  expect(shedAt.at(-1)).toBeLessThan(2000);
});
