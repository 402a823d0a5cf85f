import { expect, test } from 'vitest';
import { CallingChannel, ServingChannel } from './channel.js';
import { NOBODY } from './exchange.js';
import { WINDOW_SIZE } from './frames.js';
import { Line } from './line.js';
import { WindowBudget } from './window-budget.js';

const MEGABYTE = 2 ** 20;
const BUDGET = 32 * MEGABYTE;
const PIECE = Buffer.alloc(32 * 1024);
const HEAD = { fields: '', length: -1, body: undefined };
const REQUEST = { ...HEAD, method: 'GET', target: '/', host: '', ip: '::1', port: 0, upgrade: '' };

/** A link on a clock of its own. Its serving end knows nothing of the line, like a released node. */
function link(roundTripMs, bytesPerMs) {
  const budget = new WindowBudget(BUDGET);
  const arrivals = [];
  let [now, lastId] = [0, 0];
  const wireTo = (far) => {
    let busyUntil = 0;
    return (batch) => {
      const bytes = Buffer.from(batch);
      busyUntil = Math.max(busyUntil, now) + bytes.length / bytesPerMs;
      arrivals.push({ at: busyUntil + roundTripMs / 2, run: () => far().receive(bytes) });
    };
  };
  const [up, down] = [wireTo(() => serving), wireTo(() => calling)];
  const downloads = new Map();
  const open = (_request, caller, id) => {
    const download = downloads.get(id);
    const resume = () => {
      while (download.sent < download.size) {
        download.sent += PIECE.length;
        if (!caller.data(PIECE)) return;
      }
      caller.end('');
    };
    caller.respond({ ...HEAD, status: 200, reason: '' });
    resume();
    return { ...NOBODY, resume };
  };
  const serving = new ServingChannel({ open }, () => serving.writer.flush(down));
  const calling = new CallingChannel(() => calling.writer.flush(up));
  calling.line = new Line(roundTripMs, budget, () => now);
  return {
    calling,
    isBudgetWhole: () => budget.limitFor(0) === BUDGET / 2,
    /** Its reader stops after `room` bytes. */
    download(size, room = Infinity) {
      const download = { size, room, sent: 0, read: 0, mostUnread: 0, endedAt: undefined };
      const reader = {
        ...NOBODY,
        respond() {},
        data({ length }) {
          download.mostUnread = Math.max(download.mostUnread, download.sent - download.read);
          download.read += length;
          return download.read < download.room;
        },
        end: () => Object.assign(download, { endedAt: now }),
      };
      downloads.set(++lastId, download);
      return Object.assign(download, { callee: calling.open(REQUEST, reader, lastId) });
    },
    settle() {
      while (arrivals.length > 0) {
        const next = arrivals.sort((a, b) => a.at - b.at).shift();
        now = next.at;
        next.run();
      }
    },
  };
}

test.each([2500, 12_500, 50_000])(
  'credit grows to fill a line of %i bytes a millisecond',
  (pace) => {
    const { download, settle, isBudgetWhole } = link(50, pace);
    const large = download(8 * MEGABYTE);
    settle();
    expect(large.endedAt).toBeLessThan((8 * MEGABYTE) / pace + 3 * 50);
    expect(large.mostUnread).toBeLessThan(3 * 50 * pace + PIECE.length);
    expect(isBudgetWhole()).toBe(true);
  },
);

test.each([
  ['short', 0.5, 1e6],
  ['slow', 50, 1000],
])('it does not grow on a %s line', (_kind, roundTripMs, pace) => {
  const { download, settle } = link(roundTripMs, pace);
  const large = download(8 * MEGABYTE);
  settle();
  expect(large.mostUnread).toBeLessThanOrEqual(WINDOW_SIZE + PIECE.length);
});

test('readers that stop hold no more than the budget, and give it back however they end', () => {
  const { download, settle, isBudgetWhole, calling } = link(50, 50_000);
  const stopped = Array.from({ length: 100 }, () => {
    const one = download(2 ** 30, MEGABYTE);
    settle();
    return one;
  });
  expect(stopped.map(({ read }) => read)).toEqual(Array(100).fill(MEGABYTE));
  const held = stopped.reduce((sum, { sent, read }) => sum + sent - read, 0);
  expect(held).toBeGreaterThan(BUDGET);
  expect(held).toBeLessThan(BUDGET + 100 * (WINDOW_SIZE + PIECE.length));
  for (const { callee } of stopped.slice(0, 3)) callee.abort('cancelled');
  calling.fail('broken');
  expect(isBudgetWhole()).toBe(true);
});

test('the end of a body waits behind what is unread, and outlives the link', () => {
  const { download, settle, isBudgetWhole, calling } = link(50, 50_000);
  const [patient, impatient] = [1, 2].map(() => download(2 * MEGABYTE, MEGABYTE));
  settle();
  expect([calling.openExchanges, patient.endedAt]).toEqual([0, undefined]);
  calling.fail('broken');
  impatient.callee.abort('cancelled');
  Object.assign(patient, { room: Infinity }).callee.resume();
  expect(patient).toMatchObject({ read: 2 * MEGABYTE, endedAt: expect.any(Number) });
  expect([impatient.endedAt, isBudgetWhole()]).toEqual([undefined, true]);
});

test('a peer that ignores grown credit is cut off', () => {
  const { download, settle, calling } = link(50, 50_000);
  download(2 ** 30, MEGABYTE);
  settle();
  expect(() => {
    for (let sent = 0; sent < MEGABYTE; sent += PIECE.length) calling.onData(1, PIECE);
  }).toThrow('ignores its credit');
});
