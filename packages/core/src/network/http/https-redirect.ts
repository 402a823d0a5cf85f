import { RESERVED_PREFIX } from '@netscene/protocols/cluster/signature';
import type { Caller, Handler, Party, Request } from '@netscene/protocols/exchange/exchange';
import { fieldValue } from '@netscene/protocols/fields';
import { isHttps } from '@netscene/protocols/http1/forwarded';
import type { ServerConfig } from '../../config/server-config.js';
import { TrustedProxies } from '../../net/trusted-proxies.js';
import { answer, textResponse } from './responses.js';

/** Let's Encrypt checks a domain over plain HTTP. */
const ACME_PREFIX = '/.well-known/acme-challenge/';
const ACME_TOKEN = /^[\w-]+$/;

/** Sends requests that came in on the redirect port to the TLS port, and passes on all others. */
export class HttpsRedirect implements Handler {
  readonly #handler: Handler;
  #redirectPort: number | undefined;
  #publicPort = 443;
  #trusted = new TrustedProxies([]);

  constructor(handler: Handler) {
    this.#handler = handler;
  }

  configure({ port, tls, trusted_proxies }: ServerConfig): void {
    this.#redirectPort = tls?.redirect_port;
    this.#publicPort = tls?.public_port ?? port;
    this.#trusted = new TrustedProxies(trusted_proxies);
  }

  open(request: Request, caller: Caller): Party {
    if (request.port !== this.#redirectPort) return this.#handler.open(request, caller);
    const { target, host } = request;
    const isChallenge =
      target.startsWith(ACME_PREFIX) && ACME_TOKEN.test(target.slice(ACME_PREFIX.length));
    if (isChallenge || target.startsWith(RESERVED_PREFIX) || this.#wasSecure(request))
      return this.#handler.open({ ...request, port: 0 }, caller);
    const name = host.replace(/:\d*$/, '');
    if (name === '' || target === '*') return answer(caller, textResponse(400, 'Use HTTPS.'));
    const response = textResponse(308, 'Use HTTPS.');
    response.fields += `Location: https://${name}${this.#publicPort === 443 ? '' : `:${this.#publicPort}`}${target}\r\n`;
    return answer(caller, response);
  }

  /** A balancer that has ended TLS would bring a redirected client here again, for ever. */
  #wasSecure({ ip, fields }: Request): boolean {
    return this.#trusted.includes(ip) && isHttps(fieldValue(fields, 'x-forwarded-proto'));
  }
}
