import { EventEmitter } from 'node:events';
import { Socket } from 'node:net';
import { afterEach, expect, test, vi } from 'vitest';
import { ConnectionDealer } from './connection-dealer.js';

afterEach(() => vi.useRealTimers());

function addWorker(dealer) {
  const heard = [];
  const worker = Object.assign(new EventEmitter(), {
    connected: true,
    heard,
    send: (message) => heard.push(message),
  });
  dealer.add(worker);
  return worker;
}

const kinds = ({ heard }) => heard.map(({ netscene }) => netscene);

test('a connection that did not arrive is dealt again once, however many checks were under way', () => {
  vi.useFakeTimers();
  const dealer = new ConnectionDealer();
  const worker = addWorker(dealer);
  dealer.accept(new Socket(), 0);
  vi.advanceTimersByTime(1000);
  for (const check of worker.heard.slice(1)) worker.emit('message', check);
  expect(kinds(worker)).toEqual(['connection', 'check', 'check', 'connection']);
});

test('a worker that expects more connections hears when others have taken them', () => {
  vi.useFakeTimers();
  const dealer = new ConnectionDealer();
  for (const socket of [new Socket(), new Socket()]) dealer.accept(socket, 0);
  const [first] = [addWorker(dealer), addWorker(dealer)];
  first.emit('message', { netscene: 'taken' });
  expect(kinds(first)).toEqual(['connection', 'none-waits']);
});
