import type { Registry } from 'prom-client';
import { lazyRequire } from '../lazy-require.js';

export const promClient: () => typeof import('prom-client') = lazyRequire('prom-client');

/** A metric as prom-client's `getMetricsAsJSON` gives it. */
export interface MetricSnapshot {
  name: string;
  help: string;
  type: 'counter' | 'gauge' | 'histogram';
  aggregator: 'sum' | 'max';
  values: Sample[];
}

export interface Sample {
  labels: Record<string, string | number>;
  value: number;
  metricName?: string;
}

export type Snapshot = MetricSnapshot[];

export async function snapshotOf(registry: Registry): Promise<Snapshot> {
  return (await registry.getMetricsAsJSON()) as unknown as Snapshot;
}

export function merge(snapshots: Snapshot[]): Registry {
  return promClient().AggregatorRegistry.aggregate(snapshots);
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
