import { strippedPrefix } from '@netscene/protocols/http1/forwarded-prefix';
import type { SceneRequest } from '../scene/scene-request.js';

interface Server {
  url: string;
}

/** Those that we wrote, with the URL that each had then. One that an app has changed is left alone. */
const ownServers = new WeakMap<Server, string>();
let hasAny = false;

/** The entry of an OpenAPI document's `servers` for a site. */
export function serverAt(base: string): Server {
  const server = { url: base || '/' };
  ownServers.set(server, server.url);
  hasAny = true;
  return server;
}

/**
 * Passes on any body but an OpenAPI document of ours, whose copy gets the prefix that a proxy has stripped.
 * That waits until it is sent, since one document may be made at the start, and serve every request.
 */
export function withPublicServers(body: unknown, req: SceneRequest): unknown {
  if (!hasAny) return body;
  const servers = (body as { servers?: Server[] } | null | undefined)?.servers;
  if (!Array.isArray(servers) || !servers.some(isOwn)) return body;
  const prefix = strippedPrefix(req.headers);
  if (prefix === '') return body;
  const prefixed = (server: Server): Server =>
    isOwn(server) ? { ...server, url: prefix + server.url.replace(/\/$/, '') } : server;
  return { ...(body as object), servers: servers.map(prefixed) };
}

function isOwn(server: Server): boolean {
  return ownServers.has(server) && ownServers.get(server) === server.url;
}
