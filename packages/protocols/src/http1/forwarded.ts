// What a request says of the hops before this one.

const MAX_HOPS = 16;

export const LOOP_MESSAGE = `The request has passed ${MAX_HOPS} proxies, which must be a loop.`;

/** What a gateway adds to Via (RFC 9110 §7.6.3). */
export function viaEntry(httpVersion = '1.1'): string {
  return `${httpVersion} netscene`;
}

/** By the count, since a request may rightly pass one proxy twice, on its way to another pool. */
export function isLooping(via = ''): boolean {
  return via.split(',').length >= MAX_HOPS;
}

/** Whether the first hop, which is the client's, was over TLS. Traefik says `wss` of a WebSocket. */
export function isHttps(forwardedProto = ''): boolean {
  return /^(?:https|wss)[ \t]*(,|$)/i.test(forwardedProto);
}
