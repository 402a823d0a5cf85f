import { EventEmitter } from 'node:events';
import { Socket } from 'node:net';
import { afterEach, expect, test, vi } from 'vitest';
import { ConnectionTaker } from './connection-taker.js';

afterEach(() => vi.useRealTimers());

function taker() {
  vi.useFakeTimers();
  const primary = Object.assign(new EventEmitter(), { send: (_message, done) => done() });
  const holds = [];
  new ConnectionTaker(primary, { accept() {}, holdRequests: (isHeld) => holds.push(isHeld) });
  const dealAfter = (ms, othersWait) => {
    vi.advanceTimersByTime(ms);
    primary.emit('message', { netscene: 'connection', entrance: 0, othersWait }, new Socket());
  };
  return { holds, dealAfter };
}

test('requests are not held while turns are short, or no connection waits', () => {
  const { holds, dealAfter } = taker();
  for (const [ms, othersWait] of [
    [0, false],
    [900, true],
    [1, true],
    [1, false],
    [900, false],
  ])
    dealAfter(ms, othersWait);
  expect(holds).toEqual([]);
});

test('after a long turn they are held until the last connection is in', () => {
  const { holds, dealAfter } = taker();
  dealAfter(0, true);
  dealAfter(100, true);
  expect(holds).toEqual([true]);
  dealAfter(1, false);
  expect(holds).toEqual([true, false]);
});

test('a hold ends by itself', () => {
  const { holds, dealAfter } = taker();
  dealAfter(0, true);
  dealAfter(9000, true);
  vi.advanceTimersByTime(500);
  expect(holds).toEqual([true, false]);
});
