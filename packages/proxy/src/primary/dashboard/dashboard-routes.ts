import { readFile } from 'node:fs/promises';
import { ownFile } from '@netscene/core/install';
import { type Sample, type Snapshot, unpacked } from '@netscene/core/metrics/snapshot';
import { type AdminRoute, json } from '@netscene/core/primary/admin/admin-route';

const ASSETS = {
  '/': ['index.html', 'text/html'],
  '/dashboard.css': ['dashboard.css', 'text/css'],
  '/dashboard.js': ['dashboard.js', 'text/javascript'],
  '/chart.js': ['chart.js', 'text/javascript'],
  '/upstream-table.js': ['upstream-table.js', 'text/javascript'],
};

interface DashboardSource {
  /** Resolves with the workers' figures, once they and `upstreams` are fresh. */
  snapshots(): Promise<Snapshot[]>;
  upstreams(): object[];
}

/** The page holds no data, so anyone may load it. It gets running totals, and works out rates itself. */
export function dashboardRoutes(source: DashboardSource): AdminRoute[] {
  const assets = Object.entries(ASSETS).map(
    ([path, [file, type]]): AdminRoute => ({
      method: 'GET',
      path,
      isOpen: true,
      handle: async () => ({
        status: 200,
        type: `${type}; charset=utf-8`,
        body: await readFile(ownFile(new URL(`assets/${file}`, import.meta.url)), 'utf8'),
      }),
    }),
  );
  const handle = async () =>
    json({ ...totalsOf(await source.snapshots()), upstreams: source.upstreams() });
  return [...assets, { method: 'GET', path: '/dashboard.json', handle }];
}

function totalsOf(snapshots: Snapshot[]): object {
  const sumsBy = (name: string, label: string): Record<string, number> => {
    const sums: Record<string, number> = Object.create(null);
    const samples: Sample[] = snapshots
      .flat()
      .flatMap((metric) => (metric.name === name ? unpacked(metric).values : []));
    for (const { labels, value } of samples) {
      const key = labels[label];
      if (key !== undefined) sums[key] = (sums[key] ?? 0) + value;
    }
    return sums;
  };
  return {
    at: performance.now(),
    pid: process.pid,
    byStatus: sumsBy('netscene_proxy_requests_total', 'status'),
    byUpstream: sumsBy('netscene_proxy_requests_total', 'upstream'),
    byLatency: sumsBy('netscene_proxy_request_duration_seconds', 'le'),
    shed: sumsBy('netscene_proxy_upstream_failures_total', 'reason').overloaded ?? 0,
  };
}
