import { randomBytes } from 'node:crypto';
import type { TrustedProxies } from '@netscene/core/net/trusted-proxies';
import type { Request } from '@netscene/protocols/exchange/exchange';
import { type Fields, fieldValue, withoutFields } from '@netscene/protocols/http1/fields';

const OURS = new Set(['x-forwarded-for', 'x-forwarded-proto', 'x-forwarded-host', 'x-request-id']);
const MAY_HAVE_OURS = /^x-(?:forwarded-|request-id)/im;
const REQUEST_ID = /^[\w.:=/+@-]{1,128}$/;

/** Adds X-Forwarded-* and X-Request-Id to requests, and finds out who the client is. */
export class ForwardedFields {
  trusted: TrustedProxies;
  readonly #idPrefix = `${randomBytes(8).toString('hex')}-`;
  #count = 0;

  constructor(trusted: TrustedProxies) {
    this.trusted = trusted;
  }

  stamp(request: Request): void {
    if (MAY_HAVE_OURS.test(request.fields)) this.#restamp(request);
    else request.fields += lines(request.ip, 'http', request.host, this.#newId());
  }

  #restamp(request: Request): void {
    const { fields, ip: peer, host } = request;
    const isTrusted = this.trusted.includes(peer);
    const claimed = (name: string) => (isTrusted && fieldValue(fields, name)) || undefined;
    const chain = claimed('x-forwarded-for');
    const id = fieldValue(fields, 'x-request-id') ?? '';
    request.ip = this.trusted.clientOf(peer, chain);
    request.fields =
      withoutFields(fields, (name) => OURS.has(name)) +
      lines(
        chain ? `${chain}, ${peer}` : peer,
        claimed('x-forwarded-proto') ?? 'http',
        claimed('x-forwarded-host') ?? host,
        REQUEST_ID.test(id) ? id : this.#newId(),
      );
  }

  #newId(): string {
    return this.#idPrefix + ++this.#count;
  }
}

function lines(chain: string, proto: string, host: string, id: string): Fields {
  const hostLine = host === '' ? '' : `X-Forwarded-Host: ${host}\r\n`;
  return `X-Forwarded-For: ${chain}\r\nX-Forwarded-Proto: ${proto}\r\n${hostLine}X-Request-Id: ${id}\r\n`;
}
