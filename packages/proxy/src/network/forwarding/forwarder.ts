import { performance } from 'node:perf_hooks';
import type { RequestMeter } from '@netscene/core/metrics/request-meter';
import { counter, labelled, type Snapshot } from '@netscene/core/metrics/snapshot';
import { TrustedProxies } from '@netscene/core/net/trusted-proxies';
import { answer, textResponse } from '@netscene/core/network/http/responses';
import type { Ticker } from '@netscene/core/time/ticker';
import {
  type Caller,
  type Handler,
  type Party,
  type Request,
  type Response,
  refuse,
} from '@netscene/protocols/exchange/exchange';
import { FAILURES, type Failure } from '@netscene/protocols/exchange/failure';
import { IdMap } from '@netscene/protocols/exchange/id-map';
import type { Pools } from '../upstream/pools.js';
import { ForwardedFields } from './forwarded-fields.js';
import { Forwarding } from './forwarding.js';
import { countHop } from './hop-limits.js';
import type { RateLimiter } from './rate-limiter.js';
import { createReplayRoom } from './replayable-body.js';
import { RetryBudget } from './retry.js';

/** Starts a forwarding for each request, and holds what they share. */
export class Forwarder implements Handler {
  readonly ticker: Ticker;
  readonly meter: RequestMeter;
  readonly budget = new RetryBudget();
  readonly replayRoom = createReplayRoom();
  readonly active = new IdMap<Forwarding>();
  rateLimiter: RateLimiter | undefined;
  retries = 0;
  readonly #pools: Pools;
  readonly #fields = new ForwardedFields(new TrustedProxies([]));
  readonly #failures = new Map<Failure, number>();
  #lastId = 0;

  constructor(pools: Pools, { ticker, meter }: { ticker: Ticker; meter: RequestMeter }) {
    this.#pools = pools;
    this.ticker = ticker;
    this.meter = meter;
    ticker.onTick(() => {
      for (const forwarding of this.active.values()) forwarding.check();
    });
  }

  trust(proxies: readonly string[]): void {
    this.#fields.trusted = new TrustedProxies(proxies);
  }

  open(request: Request, client: Caller): Party {
    // Any other tunnel, h2c say, would carry requests that the proxy never sees.
    if (request.upgrade !== 'websocket' || request.body === undefined) request.upgrade = '';
    const lastWord = countHop(request);
    this.#fields.stamp(request);
    if (lastWord) return this.#answer(request, client, lastWord);
    const waitMs = this.rateLimiter?.admit(request.ip, performance.now());
    if (waitMs) return this.#answer(request, client, tooManyRequests(waitMs));
    const group = this.#pools.route(request);
    if (!group) return this.#answer(request, client, textResponse(404, 'No route leads here.'));
    const upstream = group.pick(request);
    if (!upstream) {
      this.meter.record(request, 'none', FAILURES.no_upstream.status, 0);
      return refuse(client, 'no_upstream');
    }
    this.budget.earn();
    this.#lastId = this.active.freeIdAfter(this.#lastId);
    const forwarding = new Forwarding(this, this.#lastId, group, request, client);
    this.active.add(this.#lastId, forwarding);
    forwarding.sendTo(upstream);
    return forwarding;
  }

  countFailure(failure: Failure): void {
    this.#failures.set(failure, (this.#failures.get(failure) ?? 0) + 1);
  }

  metrics(): Snapshot {
    return [
      counter('netscene_proxy_retries_total', 'Requests sent again.', this.retries),
      counter(
        'netscene_proxy_upstream_failures_total',
        'Tries that failed, whether or not a retry saved the request.',
        labelled('reason', this.#failures),
      ),
    ];
  }

  #answer(request: Request, client: Caller, response: Response): Party {
    this.meter.record(request, 'none', response.status, 0);
    return answer(client, response);
  }
}

function tooManyRequests(waitMs: number): Response {
  const response = textResponse(429, 'Too Many Requests');
  response.fields += `Retry-After: ${Math.ceil(waitMs / 1000)}\r\n`;
  return response;
}
