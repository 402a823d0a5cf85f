import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../test/support/seed.js';
import { outlineOf } from './outline.js';

const CALL = { jsonrpc: '2.0', id: 7, method: 'add' };

test.each([
  [{ ...CALL, params: { a: [1] } }],
  [{ params: [{ id: 8 }], ...CALL }],
  [{ method: 'add', params: { text: '},"id":8}' }, id: 7, jsonrpc: '2.0' }],
])('the params of %j are left unparsed', (call) => {
  for (const indent of [0, 2])
    expect(outlineOf(JSON.stringify(call, undefined, indent))).toEqual({ ...CALL, params: {} });
});

test.each([
  [[{ ...CALL, params: [1] }]],
  [{ ...CALL, method: 'rpc.cancel', params: { id: 3 } }],
  [{ jsonrpc: '2.0', method: 'add', params: [1], id: 7, meta: {} }],
])('%j is parsed whole', (message) => {
  expect(outlineOf(JSON.stringify(message))).toEqual(message);
});

test('the id is the true one, whatever the order and content of the members', () => {
  const tricky = fc.string({ unit: fc.constantFrom(...'}],:"\\', ',"id":1}') });
  const value = fc.oneof(tricky, fc.jsonValue());
  const call = fc.record({
    jsonrpc: fc.constant('2.0'),
    id: fc.oneof(fc.integer(), tricky),
    method: tricky,
    params: fc.record({ id: value }),
    extra: value,
  });
  const shuffled = call.chain((members) =>
    fc.shuffledSubarray(Object.entries(members), { minLength: 4 }).map(Object.fromEntries),
  );
  fc.assert(
    fc.property(shuffled, (message) => {
      expect(outlineOf(JSON.stringify(message)).id).toBe(message.id);
    }),
    runs(2000),
  );
});
