import { IpHash } from './ip-hash.js';
import { LeastConn } from './least-conn.js';
import { Poll } from './poll.js';
import type { Rule } from './rule.js';
import { Weight } from './weight.js';

const RULES = { poll: Poll, weight: Weight, ip_hash: IpHash, least_conn: LeastConn };

type RuleName = keyof typeof RULES;
export const RULE_NAMES = Object.keys(RULES) as RuleName[];

export function createRule(name: RuleName): Rule {
  return new RULES[name]();
}
