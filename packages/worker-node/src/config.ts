import { existsSync } from 'node:fs';
import {
  bodySize,
  checkAdminPort,
  listenPort,
  MAX_WEIGHT,
  peerPort,
  sharedKeys,
  workerCount,
} from '@netscene/core/config/server-config';
import { usableCores } from '@netscene/core/config/usable-cores';
import {
  duration,
  flag,
  host,
  integer,
  list,
  number,
  path,
  section,
  size,
  text,
} from '@netscene/core/config/values';
import { z } from 'zod';

export type NodeConfig = z.output<ReturnType<typeof nodeSchema>>;
export type SiteConfig = NodeConfig['apps'][number];
export type ProxyTarget = NodeConfig['reverse_proxy'][number];

export function nodeSchema(baseFolder: string) {
  const existing = path(baseFolder).refine(existsSync, {
    error: ({ input }) => `${input} does not exist. Write a path relative to this file.`,
  });
  const site = section({
    module: existing,
    host: text('a host name such as example.com or *.example.com', (name) =>
      /^(\*\.)?[\w.-]+$/.test(name),
    )
      .transform((name) => name.toLowerCase())
      .optional(),
    base: text('a path such as /blog', (base) => /^(\/[\w.~-]+)*\/?$/.test(base))
      .transform((base) => base.replace(/\/$/, ''))
      .default(''),
    config: z.unknown().default({}),
  });
  return section({
    ...sharedKeys,
    port: listenPort.default(5002),
    net_thread_cnt: workerCount.default(() => Math.ceil(usableCores() / 4)),
    // Never 1 by default, so that a blocked thread has a neighbour to take its requests.
    worker_thread_cnt: integer(0, 1024).default(() => Math.max(2, usableCores())),
    max_backlog: integer(1, 1_000_000).default(4096),
    max_queue_delay: duration().prefault('100ms'),
    max_in_flight: integer(1, 100_000).default(1024),
    max_body_size: bodySize.prefault('10mb'),
    max_thread_heap: size('32mb', '1tb').optional(),
    request_timeout: duration().prefault('30s'),
    app: existing.optional(),
    apps: list(site).prefault([]),
    weight: number(0, MAX_WEIGHT).default(1),
    advertise: host().optional(),
    reverse_proxy: list(
      section({
        ip: host().default('127.0.0.1'),
        port: peerPort.default(8080),
        send_heartbeat: flag().default(true),
        heartbeat_period: duration(50).prefault('1s'),
      }),
    ).prefault([]),
  })
    .superRefine((config, context) => checkAdminPort(config, context))
    .transform(({ app, ...config }, context) => {
      const apps = [...config.apps];
      if (app !== undefined) apps.push({ module: app, base: '', config: {} });
      checkPlacesDiffer(apps, context);
      return { ...config, apps };
    });
}

function checkPlacesDiffer(
  sites: { host?: string | undefined; base: string }[],
  context: z.RefinementCtx,
): void {
  const places = sites.map(({ host, base }) => `${host} ${base}`);
  const index = places.findIndex((place, at) => places.indexOf(place) < at);
  if (index < 0) return;
  const message = 'two apps have the same host and base. Give one of them another.';
  context.addIssue({ code: 'custom', path: ['apps', index], message });
}
