import { expect, test } from 'vitest';
import { TrustedProxies } from './trusted-proxies.js';

const trusted = new TrustedProxies(['10.0.0.0/8', '2001:db8::1']);

test.each([
  ['192.0.2.1', '203.0.113.5', '192.0.2.1'],
  ['10.0.0.1', undefined, '10.0.0.1'],
  ['10.0.0.1', '198.51.100.1, 203.0.113.5, 10.9.9.9', '203.0.113.5'],
  ['10.0.0.1', '203.0.113.5, <script>', '10.0.0.1'],
  ['10.0.0.1', '203.0.113.5:4711', '203.0.113.5'],
  ['2001:db8::1', '[2001:DB8:0::7]:80', '2001:db8::7'],
  ['2001:db8::1', '::ffff:203.0.113.5', '203.0.113.5'],
])('from peer %s with X-Forwarded-For %s, the client is %s', (peer, chain, client) => {
  expect(trusted.clientOf(peer, chain)).toBe(client);
});
