import { socketPath, trustKeys } from '@netscene/core/config/file-keys';
import {
  basePath,
  checkPlacesDiffer,
  hostPattern,
  poolName,
} from '@netscene/core/config/place-keys';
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
  flagOrSize,
  host,
  integer,
  list,
  number,
  oneOf,
  section,
  text,
} from '@netscene/core/config/values';
import { DEFAULT_POOL } from '@netscene/protocols/cluster/pool-name';
import { TOKEN } from '@netscene/protocols/fields';
import type { z } from 'zod';
import { upstreamId } from './between/upstream-record.js';
import { healthCheck, stickyCookie } from './pool-keys.js';

export type ProxyConfig = z.output<ReturnType<typeof proxySchema>>;

export type PoolSettings = Pick<
  ProxyConfig,
  'load_balance_rule' | 'connect_timeout' | 'request_timeout' | 'slow_start' | 'sticky_cookie'
>;

export const RULE_NAMES = ['poll', 'weight', 'ip_hash', 'least_conn'] as const;

const rule = oneOf(RULE_NAMES, { round_robin: 'poll' });

const PROTOCOL = new RegExp(`^${TOKEN}(/${TOKEN})?$`);
const CARRIES_REQUESTS = /^(h2c?|h2c?-.*|http|tls|netscene-link)(\/|$)/i;
const upgrade = text('a protocol such as tcp or SPDY/3.1', (name) => PROTOCOL.test(name)).refine(
  (name) => !CARRIES_REQUESTS.test(name),
  'this protocol would carry requests that the proxy never sees. Remove it.',
);

/** As `ip` and `port`, where a Unix socket is its path and 0. */
function webserver(baseFolder: string) {
  return section({
    ip: host().default('127.0.0.1'),
    port: peerPort.optional(),
    socket: socketPath(baseFolder).optional(),
    weight: number(0, MAX_WEIGHT).default(1),
    pool: poolName.default(DEFAULT_POOL),
    tls: flag().default(false),
  }).transform(({ ip, port, socket, ...rest }, context) => {
    if ((port === undefined) === (socket === undefined)) {
      const problem = port === undefined ? 'it is missing' : 'it does not go with socket';
      context.addIssue({
        code: 'custom',
        path: ['port'],
        message: `${problem}. Write either a port or a socket.`,
      });
    }
    return { ip: socket ?? ip, port: port ?? 0, ...rest };
  });
}

export function proxySchema(baseFolder: string) {
  return section({
    ...sharedKeys(baseFolder),
    port: listenPort.default(8080),
    net_thread_cnt: workerCount.default(() => Math.ceil(usableCores() / 2)),
    max_body_size: bodySize.prefault('1gb'),
    load_balance_rule: rule.default('poll'),
    webservers: list(webserver(baseFolder)).prefault([]),
    resolve_interval: duration(100).prefault('30s'),
    connect_timeout: duration().prefault('3s'),
    request_timeout: duration().prefault('60s'),
    slow_start: duration(0).default(0),
    sticky_cookie: stickyCookie.optional(),
    routes: list(
      section({
        host: hostPattern,
        path: basePath,
        pool: poolName,
        strip_prefix: flag().default(false),
        rewrite_location: flag().default(false),
        request_buffering: flagOrSize('10mb', '1kb', '128mb').default(false),
        upgrades: list(upgrade).prefault([]),
      }),
    ).prefault([]),
    pools: list(
      section({
        name: poolName,
        load_balance_rule: rule.optional(),
        connect_timeout: duration().optional(),
        request_timeout: duration().optional(),
        slow_start: duration(0).optional(),
        sticky_cookie: stickyCookie.optional(),
        health_check: healthCheck.optional(),
      }),
    ).prefault([]),
    upstream_tls: section(trustKeys(baseFolder)).prefault({}),
    rate_limit: section({
      requests: integer(1, 1e9),
      per: duration().prefault('1s'),
      burst: integer(1, 1e9).optional(),
      max_clients: integer(1, 10_000_000).default(100_000),
    }).optional(),
    health_check: healthCheck.optional(),
  }).superRefine((config, context) => {
    checkAdminPort(config, context);
    checkPlacesDiffer(
      'routes',
      config.routes.map(({ host, path }) => ({ host, base: path })),
      context,
    );
    const seen = new Set<string>();
    for (const [index, { ip, port, pool }] of config.webservers.entries()) {
      const id = upstreamId({ host: ip, port });
      const message = `${id} is listed twice in one pool. Keep one, and raise its weight.`;
      if (seen.has(`${id} ${pool}`))
        context.addIssue({ code: 'custom', path: ['webservers', index], message });
      seen.add(`${id} ${pool}`);
    }
  });
}
