import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { AcceptQuotas } from './accept-quotas.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function quotasFor(count) {
  const quotas = new AcceptQuotas();
  const workers = Array.from({ length: count }, () => ({
    total: 0,
    grant(quota) {
      this.quota = quota;
    },
    useUp(queue = 'calm') {
      const { round, count: left } = this.quota;
      this.total += left;
      this.quota = { round, count: 0 };
      quotas.onUsed(this, { round, queue });
    },
  }));
  quotas.use(workers);
  return workers;
}
const left = (workers) => workers.map(({ quota }) => quota.count);

test('a lone worker never has to ask', () => {
  expect(left(quotasFor(1))).toEqual([Number.MAX_SAFE_INTEGER]);
});

test('a round ends when every worker has had its connection', () => {
  const workers = quotasFor(3);
  workers[0].useUp();
  workers[2].useUp();
  expect(left(workers)).toEqual([0, 1, 0]);
  workers[1].useUp();
  expect(left(workers)).toEqual([1, 1, 1]);
});

test('quotas grow in a flood, however slow its rounds, and shrink after it', () => {
  const workers = quotasFor(2);
  for (let round = 0; round < 50; round++) {
    vi.advanceTimersByTime(50);
    for (const worker of workers) worker.useUp('crowded');
  }
  expect(left(workers)).toEqual([32, 32]);
  vi.advanceTimersByTime(3000);
  expect(left(workers)).toEqual([1, 1]);
  expect(vi.getTimerCount()).toBe(0);
});

test('one that keeps clients waiting is passed over, and catches up later', () => {
  const [quick, slow] = quotasFor(2);
  quick.useUp();
  quick.useUp('overdue');
  for (let round = 0; round < 5; round++) quick.useUp();
  expect([quick.total, slow.total]).toEqual([6, 0]);
  for (const worker of [slow, quick, slow, quick]) worker.useUp();
  expect(slow.total).toBe(quick.total);
});
