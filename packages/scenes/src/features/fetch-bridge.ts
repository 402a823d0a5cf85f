import { Blob } from 'node:buffer';
import { normalisedPath } from '@netscene/core/routing/normalised-path';
import { isHttps } from '@netscene/protocols/http1/forwarded';
import { hasBody } from '../scene/body-parsing.js';
import type { RouteHandler } from '../scene/handlers.js';
import { HttpError } from '../scene/http-error.js';
import { isSafeToParse } from '../scene/origin.js';
import { isRead, type SceneRequest } from '../scene/scene-request.js';
import type { SceneResponse } from '../scene/scene-response.js';
import { refuseDotSegments } from './dot-segments.js';
import { MountedBody } from './mounted-body.js';

/** The second argument is netscene's own request, for `ip` and services. */
export type FetchHandler = (request: Request, req: SceneRequest) => Response | Promise<Response>;

export interface MountOptions {
  /** The app sees the whole path, with the site's base, as tRPC and others expect. */
  keepPath?: boolean;
}

/** A scene that hands its request to a Fetch-style app, which sees the path below `base`. */
export function fetchScene(
  base: string,
  handler: FetchHandler,
  { keepPath = false }: MountOptions,
): RouteHandler {
  // By segments, as a group's prefix may have parameters.
  const start = new RegExp(`^(/[^/]*){${base.split('/').length - 1}}`);
  return async (req, res) => {
    refuseDotSegments(req);
    const path = keepPath ? normalisedPath(req.url) : req.path.replace(start, '') || '/';
    const response = await handler(toFetchRequest(req, path), req);
    if (typeof response?.status !== 'number')
      throw new TypeError('a mounted function must take a Fetch Request, and return a Response');
    return adoptResponse(response, res);
  };
}

/** Passes on any body but a Fetch `Response` or a `Blob`, whose head goes to `res`. */
export function unwrapFetchBody(body: unknown, res: SceneResponse): unknown {
  // By its tag: touching the global `Response` would load all of fetch into every thread.
  const tag = (body as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag];
  if (tag === 'Response') return adoptResponse(body as Response, res);
  if (!(body instanceof Blob)) return body;
  if (body.type && !res.getHeader('content-type')) res.header('Content-Type', body.type);
  res.header('Content-Length', body.size);
  return body.stream();
}

function adoptResponse(response: Response, res: SceneResponse): unknown {
  res.status(response.status);
  // `fetch` decompresses a body, and leaves the headers that say it is compressed.
  const wasDecoded = response.url !== '' && response.headers.has('content-encoding');
  for (const [name, value] of response.headers) {
    if (!wasDecoded || !/^content-(encoding|length)$/.test(name)) res.header(name, value);
  }
  return response.body ?? res;
}

function toFetchRequest(req: SceneRequest, path: string): Request {
  const { method, headers, signal } = req;
  const scheme = isHttps(headers['x-forwarded-proto']) ? 'https' : 'http';
  const query = /\?.*/.exec(req.url)?.[0] ?? '';
  const origin = `${scheme}://${headers.host || 'localhost'}`;
  if (!isSafeToParse(origin)) throw new HttpError(400, 'The host is too long.');
  const body = !isRead(req) && hasBody(req) ? new MountedBody(req) : undefined;
  try {
    const request = new Request(`${origin}${path}${query}`, {
      method,
      headers: Object.entries(headers) as [string, string][],
      body,
      duplex: 'half',
      signal,
    });
    body?.watchReaders(request);
    return request;
  } catch (cause) {
    throw new HttpError(400, 'A Fetch request cannot have this method or host.', { cause });
  }
}
