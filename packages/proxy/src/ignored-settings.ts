import type { Finding } from '@netscene/core/config/warnings';

interface Balancing {
  load_balance_rule: string;
  webservers: { pool: string; weight: number }[];
  pools: { name: string; load_balance_rule?: string | undefined }[];
}

/** Settings that other settings leave without effect. */
export function findIgnoredSettings(config: Balancing): Finding[] {
  return [...repeatedPools(config), ...unusedWeights(config)];
}

function repeatedPools({ pools }: Balancing): Finding[] {
  const message = 'an earlier entry has this name, and only that one counts. Merge the two.';
  return pools.flatMap(({ name }, index) =>
    pools.findIndex((pool) => pool.name === name) < index
      ? { path: ['pools', index, 'name'], message }
      : [],
  );
}

/** The round robin of nginx and HAProxy heeds weights, and ours does not. */
function unusedWeights({ load_balance_rule, webservers, pools }: Balancing): Finding[] {
  const index = webservers.findIndex(({ pool, weight }) => {
    const rule = pools.find(({ name }) => name === pool)?.load_balance_rule ?? load_balance_rule;
    const isHeavier = (other: Balancing['webservers'][number]): boolean =>
      other.pool === pool && other.weight > 0 && weight > other.weight;
    return rule === 'poll' && webservers.some(isHeavier);
  });
  const message =
    'the rule poll gives equal shares, whatever the weights. Write load_balance_rule: weight.';
  return index < 0 ? [] : [{ path: ['webservers', index, 'weight'], message }];
}
