import { expect, test } from 'vitest';
import { merge, promClient, snapshotOf } from './snapshot.js';

/** As it arrives at a primary. */
async function snapshotWith(kind, options, use) {
  const library = promClient();
  const registry = new library.Registry();
  use(new library[kind]({ name: 'm', help: 'h', registers: [registry], ...options }));
  return JSON.parse(JSON.stringify(await snapshotOf(registry)));
}

const samplesOf = async (snapshots) => (await merge(snapshots).metrics()).match(/^m.*/gm);
const observed = (buckets) => snapshotWith('Histogram', { buckets }, (metric) => metric.observe(1));

test('a histogram is summed while its buckets stay, and starts anew when they change', async () => {
  const snapshots = await Promise.all([[1, 5], [2], [2]].map(observed));
  expect(await samplesOf(snapshots)).toEqual([
    'm_bucket{le="2"} 2',
    'm_bucket{le="+Inf"} 2',
    'm_sum 2',
    'm_count 2',
  ]);
});

test('a metric starts anew when its type changes', async () => {
  const gauge = await snapshotWith('Gauge', {}, (metric) => metric.set(7));
  expect(await samplesOf([await observed([1]), gauge])).toEqual(['m 7']);
});

test('an infinite value survives the way to the primary', async () => {
  const gauge = await snapshotWith('Gauge', {}, (metric) => metric.set(Infinity));
  expect(await samplesOf([gauge])).toEqual(['m +Inf']);
});
