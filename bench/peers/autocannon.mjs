// The load generator where wrk is missing. Argument: a JSON file of options.
import { readFileSync } from 'node:fs';
import autocannon from 'autocannon';

const { body, reply, ...options } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const expected = readFileSync(reply, 'utf8');
const bytes = readFileSync(body);
const result = await autocannon({
  ...options,
  ...(bytes.length > 0 && { body: bytes }),
  verifyBody: (text) => text === expected,
});
const { requests, duration, latency, non2xx, errors, mismatches } = result;
const failures = non2xx + errors + mismatches;
console.log(
  JSON.stringify({
    requests: requests.total,
    perSecond: requests.total / duration,
    p50Ms: latency.p50,
    p99Ms: latency.p99,
    failures,
  }),
);
