import { expect, test } from 'vitest';
import { RateLimiter } from './rate-limiter.js';

test('a burst passes, and then one request per interval', () => {
  const limiter = new RateLimiter({ requests: 10, per: 1000, burst: 3, max_clients: 9 });
  expect([0, 0, 0, 0, 60, 100, 100].map((now) => Math.round(limiter.admit('a', now)))).toEqual([
    0, 0, 0, 100, 40, 0, 100,
  ]);
});

test('an IPv6 /64 is one client, and the table forgets the oldest', () => {
  const limiter = new RateLimiter({ requests: 1, per: 1000, max_clients: 2 });
  const clients = ['2001:db8::1', '2001:db8::2', '2001:db8:0:1::1', '10.0.0.1', '2001:db8::3'];
  expect(clients.map((ip) => limiter.admit(ip, 0) === 0)).toEqual([true, false, true, true, true]);
});
