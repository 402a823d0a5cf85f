import { RESERVED_PREFIX } from '@netscene/protocols/cluster/signature';
import type { Caller, Handler, Party, Request } from '@netscene/protocols/exchange/exchange';
import { answer, textResponse } from './responses.js';

/** Let's Encrypt checks a domain over plain HTTP. */
const ACME_PREFIX = '/.well-known/acme-challenge/';
const ACME_TOKEN = /^[\w-]+$/;

/** Sends requests that came in on the redirect port to the TLS port, and passes on all others. */
export class HttpsRedirect implements Handler {
  redirectPort: number | undefined;
  readonly #handler: Handler;
  readonly #tlsPort: number;

  constructor(handler: Handler, tlsPort: number) {
    this.#handler = handler;
    this.#tlsPort = tlsPort;
  }

  open(request: Request, caller: Caller): Party {
    if (request.port !== this.redirectPort) return this.#handler.open(request, caller);
    const { target, host } = request;
    const isChallenge =
      target.startsWith(ACME_PREFIX) && ACME_TOKEN.test(target.slice(ACME_PREFIX.length));
    if (isChallenge || target.startsWith(RESERVED_PREFIX))
      return this.#handler.open({ ...request, port: 0 }, caller);
    const name = host.replace(/:\d*$/, '');
    if (name === '' || target === '*') return answer(caller, textResponse(400, 'Use HTTPS.'));
    const response = textResponse(308, 'Use HTTPS.');
    response.fields += `Location: https://${name}${this.#tlsPort === 443 ? '' : `:${this.#tlsPort}`}${target}\r\n`;
    return answer(caller, response);
  }
}
