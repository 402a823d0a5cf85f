import {
  bodySize,
  checkAdminPort,
  listenPort,
  MAX_WEIGHT,
  peerPort,
  sharedKeys,
  socketPath,
  workerCount,
} from '@netscene/core/config/server-config';
import { usableCores } from '@netscene/core/config/usable-cores';
import {
  duration,
  host,
  integer,
  list,
  number,
  oneOf,
  section,
  text,
} from '@netscene/core/config/values';
import type { z } from 'zod';
import { RULE_NAMES } from './balancing/rules.js';
import { upstreamId } from './registry/upstream-record.js';

export type ProxyConfig = z.output<ReturnType<typeof proxySchema>>;

/** As `ip` and `port`, where a Unix socket is its path and 0. */
function webserver(baseFolder: string) {
  return section({
    ip: host().default('127.0.0.1'),
    port: peerPort.optional(),
    socket: socketPath(baseFolder).optional(),
    weight: number(0, MAX_WEIGHT).default(1),
  }).transform(({ ip, port, socket, weight }, context) => {
    if ((port === undefined) === (socket === undefined)) {
      const problem = port === undefined ? 'it is missing' : 'it does not go with socket';
      context.addIssue({
        code: 'custom',
        path: ['port'],
        message: `${problem}. Write either a port or a socket.`,
      });
    }
    return { ip: socket ?? ip, port: port ?? 0, weight };
  });
}

export function proxySchema(baseFolder: string) {
  return section({
    ...sharedKeys,
    port: listenPort.default(8080),
    socket: socketPath(baseFolder).optional(),
    net_thread_cnt: workerCount.default(() => Math.ceil(usableCores() / 2)),
    max_body_size: bodySize.prefault('1gb'),
    load_balance_rule: oneOf(RULE_NAMES, { round_robin: 'poll' }).default('poll'),
    webservers: list(webserver(baseFolder)).prefault([]),
    resolve_interval: duration(100).prefault('30s'),
    connect_timeout: duration().prefault('3s'),
    request_timeout: duration().prefault('60s'),
    slow_start: duration(0).default(0),
    health_check: section({
      path: text('a path that starts with /', (path) => /^\/[!-~]*$/.test(path)).default('/'),
      interval: duration().prefault('2s'),
      timeout: duration().prefault('1s'),
      failures: integer(1, 100).default(2),
    }).optional(),
  }).superRefine((config, context) => {
    checkAdminPort(config, context);
    const seen = new Set<string>();
    for (const [index, { ip, port }] of config.webservers.entries()) {
      const id = upstreamId({ host: ip, port });
      const message = `${id} is listed twice. Keep one, and raise its weight.`;
      if (seen.has(id)) context.addIssue({ code: 'custom', path: ['webservers', index], message });
      seen.add(id);
    }
  });
}
