import type { PoolSettings } from '../../config.js';
import { IpHash } from './ip-hash.js';
import { LeastConn } from './least-conn.js';
import { Poll } from './poll.js';
import type { Rule } from './rule.js';
import { Weight } from './weight.js';

const RULES = { poll: Poll, weight: Weight, ip_hash: IpHash, least_conn: LeastConn };

export function createRule(name: PoolSettings['load_balance_rule']): Rule {
  return new RULES[name]();
}
