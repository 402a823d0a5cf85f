import { once } from 'node:events';
import { request as httpRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { pipeline, Readable } from 'node:stream';
import { MAX_TIDY_HEAD_SIZE, tidyResponseTo } from '@netscene/core/http-client/tidy-response';
import { FAILURES } from '@netscene/protocols/exchange/failure';
import { listMembers } from '@netscene/protocols/fields';
import { authenticatesConnection } from '@netscene/protocols/http1/connection-auth';
import { HOP_FIELDS } from '@netscene/protocols/http1/field-section';
import { isLooping, LOOP_MESSAGE, viaEntry } from '@netscene/protocols/http1/forwarded';
import { hasUnvouchedPrefix, PREFIX_FIELD } from '@netscene/protocols/http1/forwarded-prefix';
import { isLookAlike } from '@netscene/protocols/http1/look-alikes';
import { ProtocolError } from '@netscene/protocols/http1/protocol-error';
import { hasBody } from '../scene/body-parsing.js';
import { HttpError } from '../scene/http-error.js';
import { isRead, type SceneRequest } from '../scene/scene-request.js';
import type { SceneResponse } from '../scene/scene-response.js';
import { refuseHiddenDotSegments } from './dot-segments.js';

interface ForwardOptions {
  /** Headers to set on the way out. `undefined` removes one. */
  headers?: Record<string, string | undefined>;
  /** Reads the whole body first and sends it with a length, for a server that cannot read chunks. */
  requestBuffering?: boolean;
}

/**
 * Sends the request on to `url`. Return the result to stream the answer back.
 * Nothing is decompressed, and no redirect is followed.
 * @throws HttpError 502 if there is no answer
 */
export async function forward(
  req: SceneRequest,
  res: SceneResponse,
  url: string | URL,
  options: ForwardOptions = {},
): Promise<AsyncIterable<Buffer>> {
  refuseHiddenDotSegments(req);
  if (isLooping(req.headers.via)) throw new HttpError(508, LOOP_MESSAGE);
  const framing = options.requestBuffering && hasBody(req) ? await bufferedFraming(req) : undefined;
  const answer = await send(req, url, { ...headersFor(req), ...framing, ...options.headers }, true);
  const { statusCode = 0, headers } = answer;
  if (statusCode > 599) {
    answer.destroy();
    throw new HttpError(502, FAILURES.bad_response.message);
  }
  res.status(statusCode);
  for (const [name, value] of Object.entries(endToEnd(headers))) res.header(name, value ?? '');
  return answer;
}

/** `req.body` then gives the same bytes again. */
async function bufferedFraming(req: SceneRequest): Promise<SceneRequest['headers']> {
  const { length } = await req.bytes();
  return { 'content-length': String(length), 'transfer-encoding': undefined, trailer: undefined };
}

async function send(
  req: SceneRequest,
  url: string | URL,
  headers: SceneRequest['headers'],
  mayReuse: boolean,
): Promise<IncomingMessage> {
  const request =
    new URL(url).protocol === 'https:' ? (await import('node:https')).request : httpRequest;
  const outgoing = request(url, {
    method: req.method,
    signal: req.signal,
    maxHeaderSize: MAX_TIDY_HEAD_SIZE,
    agent: mayReuse ? undefined : false,
  });
  for (const [name, value] of Object.entries(headers)) {
    if (value === undefined) outgoing.removeHeader(name);
    else outgoing.setHeader(name, value);
  }
  // A connection that has been logged in must not serve the next client.
  const logsIn = authenticatesConnection(String(outgoing.getHeader('authorization') ?? ''));
  tidyResponseTo(outgoing, !logsIn);
  pipeline(
    Readable.from(req.body, { objectMode: false }),
    outgoing.on('error', () => {}),
    () => {},
  );
  try {
    return (await once(outgoing, 'response'))[0];
  } catch (cause) {
    // The upstream may have closed an idle connection just as it was reused.
    if (outgoing.reusedSocket && isRead(req) && !hasBody(req) && !req.signal.aborted)
      return send(req, url, headers, false);
    const failure =
      cause instanceof ProtocolError
        ? FAILURES.bad_response.message
        : 'The upstream did not answer.';
    throw new HttpError(502, failure, { cause });
  }
}

function headersFor({ headers, ip }: SceneRequest): SceneRequest['headers'] {
  const { host, via, ...others } = headers;
  // A proxy of an earlier release lets look-alikes through.
  for (const name of Object.keys(others)) if (isLookAlike(name)) delete others[name];
  if (hasUnvouchedPrefix(headers))
    for (const name of ['connection', PREFIX_FIELD]) delete others[name];
  // Only `ip` is known to be true. The chain that came in may be a client's invention.
  return {
    ...others,
    'x-forwarded-for': ip,
    'x-forwarded-host': host,
    via: via ? `${via}, ${viaEntry()}` : viaEntry(),
  };
}

function endToEnd(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  const named = new Set(listMembers(headers.connection ?? ''));
  const travels = (name: string): boolean =>
    name === 'content-length' || !(HOP_FIELDS.has(name) || named.has(name));
  return Object.fromEntries(Object.entries(headers).filter(([name]) => travels(name)));
}
