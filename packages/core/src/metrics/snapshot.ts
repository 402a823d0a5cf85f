import type { Registry } from 'prom-client';
import { lazyRequire } from '../lazy-require.js';

export const promClient: () => typeof import('prom-client') = lazyRequire('prom-client');

/** A metric as prom-client's `getMetricsAsJSON` gives it. */
interface MetricSnapshot {
  name: string;
  help: string;
  type: 'counter' | 'gauge' | 'histogram';
  aggregator: 'sum' | 'max';
  values: Sample[];
  /** Marks a packed histogram, which is a tenth of the size. Workers report every second. */
  bounds?: number[];
}

export interface Sample {
  labels: Record<string, string | number>;
  value: number;
  metricName?: string;
  /** In a packed histogram: the count up to each bound and above the last. `value` is then the sum. */
  buckets?: number[];
}

export type Snapshot = MetricSnapshot[];

export async function snapshotOf(registry: Registry): Promise<Snapshot> {
  const snapshot = (await registry.getMetricsAsJSON()) as unknown as Snapshot;
  // As text, since JSON, in which it goes to the primary, has no Infinity.
  return snapshot.map((metric) =>
    mapValues(metric, (value) => (Number.isFinite(value) ? value : String(value))),
  );
}

/** Sums snapshots, oldest first. Where a reload has changed a metric's type or buckets, it starts anew. */
export function merge(snapshots: Snapshot[]): Registry {
  const metrics = snapshots
    .flat()
    .map(unpacked)
    .map((metric) => ({ metric, shape: shapeOf(metric) }));
  const latest = new Map<string, string>();
  for (const { metric, shape } of metrics)
    if (metric.values.length > 0) latest.set(metric.name, shape);
  const current = metrics.filter(
    ({ metric, shape }) => shape === (latest.get(metric.name) ?? shape),
  );
  return promClient().AggregatorRegistry.aggregate([
    current.map(({ metric }) => mapValues(metric, Number)),
  ]);
}

export function unpacked({ bounds, ...metric }: MetricSnapshot): MetricSnapshot {
  if (!bounds) return metric;
  const values = metric.values.flatMap(({ labels, value: sum, buckets = [] }) => {
    let count = 0;
    const cumulative = buckets.map((inBucket, index) => {
      count += inBucket;
      return {
        metricName: `${metric.name}_bucket`,
        labels: { ...labels, le: bounds[index] ?? '+Inf' },
        value: count,
      };
    });
    return [
      ...cumulative,
      { metricName: `${metric.name}_sum`, labels, value: sum },
      { metricName: `${metric.name}_count`, labels, value: count },
    ];
  });
  return { ...metric, values };
}

function shapeOf({ type, values }: MetricSnapshot): string {
  return type === 'histogram' ? [...new Set(values.map(({ labels }) => labels.le))].join() : type;
}

function mapValues(metric: MetricSnapshot, convert: (value: number) => unknown): MetricSnapshot {
  const values = metric.values.map((sample) => ({
    ...sample,
    value: convert(sample.value) as number,
  }));
  return { ...metric, values };
}

export function gauge(name: string, help: string, values: number | Sample[]): MetricSnapshot {
  const samples = typeof values === 'number' ? [{ labels: {}, value: values }] : values;
  return { name, help, type: 'gauge', aggregator: 'sum', values: samples };
}

export function counter(name: string, help: string, values: number | Sample[]): MetricSnapshot {
  return { ...gauge(name, help, values), type: 'counter' };
}

/** One sample per entry, with its key as the value of `label`. */
export function labelled(label: string, entries: Iterable<[string | number, number]>): Sample[] {
  return [...entries].map(([key, value]) => ({ labels: { [label]: key }, value }));
}
