export const SEED = Number(process.env.NETSCENE_TEST_SEED ?? 20_240_229);
export const IS_LONG = Boolean(process.env.NETSCENE_TEST_LONG);

/** Parameters for fast-check. */
export function runs(count) {
  return { seed: SEED, numRuns: IS_LONG ? 200 * count : count };
}
