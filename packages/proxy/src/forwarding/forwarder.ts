import type { RequestMeter } from '@netscene/core/metrics/request-meter';
import { counter, labelled, type Snapshot } from '@netscene/core/metrics/snapshot';
import { TrustedProxies } from '@netscene/core/net/trusted-proxies';
import type { Ticker } from '@netscene/core/time/ticker';
import {
  type Caller,
  type Handler,
  type Party,
  type Request,
  refuse,
} from '@netscene/protocols/exchange/exchange';
import { FAILURES, type Failure } from '@netscene/protocols/exchange/failure';
import { IdMap } from '@netscene/protocols/exchange/id-map';
import type { Upstream } from '../upstream/upstream.js';
import type { UpstreamGroup } from '../upstream/upstream-group.js';
import { ForwardedFields } from './forwarded-fields.js';
import { Forwarding } from './forwarding.js';
import { createReplayRoom } from './replayable-body.js';
import { RetryBudget } from './retry.js';

export interface ForwardingSettings {
  connect_timeout: number;
  request_timeout: number;
  trusted_proxies: string[];
}

/** Starts a forwarding for each request, and holds what they share. */
export class Forwarder implements Handler {
  readonly upstreams: UpstreamGroup;
  readonly ticker: Ticker;
  readonly meter: RequestMeter;
  readonly budget = new RetryBudget();
  readonly replayRoom = createReplayRoom();
  readonly active = new IdMap<Forwarding>();
  settings: ForwardingSettings;
  retries = 0;
  readonly #fields: ForwardedFields;
  readonly #failures = new Map<Failure, number>();
  #lastId = 0;

  constructor(
    upstreams: UpstreamGroup,
    settings: ForwardingSettings,
    { ticker, meter }: { ticker: Ticker; meter: RequestMeter },
  ) {
    this.upstreams = upstreams;
    this.settings = settings;
    this.ticker = ticker;
    this.meter = meter;
    this.#fields = new ForwardedFields(new TrustedProxies(settings.trusted_proxies));
    ticker.onTick(() => {
      for (const forwarding of this.active.values()) forwarding.check();
    });
  }

  configure(settings: ForwardingSettings): void {
    this.settings = settings;
    this.#fields.trusted = new TrustedProxies(settings.trusted_proxies);
  }

  open(request: Request, client: Caller): Party {
    // Any other tunnel, h2c say, would carry requests that the proxy never sees.
    if (request.upgrade !== 'websocket' || request.body === undefined) request.upgrade = '';
    this.#fields.stamp(request);
    const upstream = this.upstreams.pick(request.ip);
    if (!upstream) {
      this.meter.record(request, 'none', FAILURES.no_upstream.status, 0);
      return refuse(client, 'no_upstream');
    }
    this.budget.earn();
    this.#lastId = this.active.freeIdAfter(this.#lastId);
    const forwarding = new Forwarding(this, this.#lastId, request, client);
    this.active.add(this.#lastId, forwarding);
    forwarding.sendTo(upstream);
    return forwarding;
  }

  noteFailure(upstream: Upstream, failure: Failure): void {
    this.#failures.set(failure, (this.#failures.get(failure) ?? 0) + 1);
    this.upstreams.noteFailure(upstream, failure);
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
}
