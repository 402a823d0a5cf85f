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

export function proxySchema() {
  return section({
    ...sharedKeys,
    port: listenPort.default(8080),
    net_thread_cnt: workerCount.default(() => Math.ceil(usableCores() / 2)),
    max_body_size: bodySize.prefault('1gb'),
    load_balance_rule: oneOf(RULE_NAMES, { round_robin: 'poll' }).default('poll'),
    webservers: list(
      section({
        ip: host().default('127.0.0.1'),
        port: peerPort,
        weight: number(0, MAX_WEIGHT).default(1),
      }),
    ).prefault([]),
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
