import { describe, expect, test } from 'vitest';
import { tally } from '../../../../../test/support/clients.js';
import { RULE_NAMES } from '../../config.js';
import { createRule } from './rules.js';

const candidates = (weights) =>
  Object.entries(weights).map(([id, weight]) => ({ id, weight, backlog: 0, inFlight: 0 }));
const clientIp = (index) =>
  index % 2 ? `10.0.${index >> 8}.${index & 255}` : `2001:db8::${index.toString(16)}`;

/** Requests from distinct clients, none of which finishes. */
function picks(rule, among, count) {
  return Array.from({ length: count }, (_, index) => {
    const picked = rule.pick(among, clientIp(index));
    picked.inFlight++;
    return picked.id;
  });
}

describe.each(RULE_NAMES)('%s', (name) => {
  test('spreads evenly over equal upstreams', () => {
    const counts = tally(picks(createRule(name), candidates({ a: 1, b: 1, c: 1, d: 1 }), 8000));
    for (const id of 'abcd') expect(Math.abs(counts[id] - 2000)).toBeLessThan(150);
  });

  test('picks among those that it is given, as they change', () => {
    const rule = createRule(name);
    const all = candidates({ a: 5, b: 1, c: 1 });
    picks(rule, all, 10);
    expect(tally(picks(rule, all.slice(2), 10))).toEqual({ c: 10 });
    expect(Object.keys(tally(picks(rule, all, 300))).sort()).toEqual(['a', 'b', 'c']);
  });
});

test.each(['weight', 'ip_hash', 'least_conn'])('%s follows weights', (name) => {
  const { a, b } = tally(picks(createRule(name), candidates({ a: 3, b: 1 }), 8000));
  expect(a / b).toBeCloseTo(3, 0.5);
});

test('weight interleaves 5:1:1', () => {
  expect(picks(createRule('weight'), candidates({ a: 5, b: 1, c: 1 }), 7).join('')).toBe('aabacaa');
});

test('ip_hash takes no notice of load', () => {
  const calm = candidates({ a: 1, b: 1 });
  const busy = calm.map((one, index) => ({ ...one, backlog: 99 * index }));
  expect(picks(createRule('ip_hash'), busy, 100)).toEqual(picks(createRule('ip_hash'), calm, 100));
});
