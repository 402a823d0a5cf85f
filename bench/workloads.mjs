// The work that every contender does, so that only the server differs.

export const BURN_MS = 5;

export function smallJson() {
  return { hello: 'world' };
}

export function burn() {
  const until = performance.now() + BURN_MS;
  while (performance.now() < until);
  return smallJson();
}
