import { badApp } from '@netscene/core/errors';
import { promClient, type Snapshot, snapshotOf } from '@netscene/core/metrics/snapshot';
import type { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Labels, MetricOptions, Metrics } from './metrics.js';

const MAX_SERIES = 2000;
const KINDS = { counter: 'Counter', gauge: 'Gauge', histogram: 'Histogram' } as const;

interface Entry<Metric> {
  kind: keyof typeof KINDS;
  metric: Metric;
  /** Passes labels on, or the overflow's once the metric has all the series that it may. */
  bound(labels?: Labels<string>): Labels<string>;
}

/** The app metrics of one thread. */
export class AppMetrics implements Metrics {
  #registry: Registry | undefined;
  readonly #entries = new Map<string, Entry<unknown>>();

  counter(name: string, options: MetricOptions<string>) {
    const { metric, bound } = this.#entry<Counter>('counter', name, options);
    return { add: (amount: number, labels?: Labels<string>) => metric.inc(bound(labels), amount) };
  }

  gauge(name: string, options: MetricOptions<string>) {
    const { metric, bound } = this.#entry<Gauge>('gauge', name, options);
    return {
      add: (amount: number, labels?: Labels<string>) => metric.inc(bound(labels), amount),
      set: (amount: number, labels?: Labels<string>) => metric.set(bound(labels), amount),
    };
  }

  histogram(name: string, options: MetricOptions<string>) {
    const { metric, bound } = this.#entry<Histogram>('histogram', name, options);
    return {
      observe: (value: number, labels?: Labels<string>) => metric.observe(bound(labels), value),
    };
  }

  async snapshot(): Promise<Snapshot> {
    return this.#registry ? snapshotOf(this.#registry) : [];
  }

  #entry<Metric>(
    kind: keyof typeof KINDS,
    name: string,
    { labels = [], ...options }: MetricOptions<string>,
  ): Entry<Metric> {
    let entry = this.#entries.get(name);
    if (name.startsWith('netscene_') || (entry && entry.kind !== kind)) {
      throw badApp(`the metric name ${name} is taken`);
    }
    const library = promClient();
    this.#registry ??= new library.Registry();
    entry ??= {
      kind,
      metric: new library[KINDS[kind]]({
        ...options,
        name,
        labelNames: labels,
        registers: [this.#registry],
      }),
      bound: seriesLimit(labels),
    };
    this.#entries.set(name, entry);
    return entry as Entry<Metric>;
  }
}

function seriesLimit(names: readonly string[]): Entry<unknown>['bound'] {
  const seen = new Set<string>();
  const overflow = Object.fromEntries(names.map((name) => [name, 'other']));
  return (labels = {}) => {
    const series = names.map((name) => labels[name]).join('\0');
    if (seen.size < MAX_SERIES) seen.add(series);
    if (!seen.has(series)) return overflow;
    // prom-client escapes only text, and any other value could not cross a thread.
    return Object.fromEntries(Object.entries(labels).map(([name, value]) => [name, String(value)]));
  };
}
