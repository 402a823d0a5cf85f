import { builtInService, type Service } from '../scene/service.js';

export type Labels<Label extends string> = Record<Label, string | number>;
type LabelArgument<Label extends string> = [Label] extends [never] ? [] : [labels: Labels<Label>];

export interface MetricOptions<Label extends string> {
  help: string;
  labels?: readonly Label[];
}

export interface Counter<Label extends string = never> {
  add(amount: number, ...labels: LabelArgument<Label>): void;
}

export interface Gauge<Label extends string = never> extends Counter<Label> {
  set(value: number, ...labels: LabelArgument<Label>): void;
}

export interface Histogram<Label extends string = never> {
  observe(value: number, ...labels: LabelArgument<Label>): void;
}

/** Asking for the same name again gives the same metric. */
export interface Metrics {
  counter<Label extends string = never>(
    name: string,
    options: MetricOptions<Label>,
  ): Counter<Label>;
  gauge<Label extends string = never>(name: string, options: MetricOptions<Label>): Gauge<Label>;
  histogram<Label extends string = never>(
    name: string,
    options: MetricOptions<Label> & { buckets?: number[] },
  ): Histogram<Label>;
}

/** An app's own Prometheus metrics. `/metrics` shows their sum over all threads. */
export const Metrics: Service<Metrics> = builtInService('Metrics');
