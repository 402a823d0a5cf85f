import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { lazyRequire } from '@netscene/core/lazy-require';
import type { Caller, Party, Request, Response } from '@netscene/protocols/exchange/exchange';
import { type Fields, fieldValue, forEachField, headersOf } from '@netscene/protocols/fields';
import { ACCEPTED, type Acceptance, HANDSHAKE_MARK } from '@netscene/protocols/host/websockets';
import type { ServerOptions, WebSocketServer } from 'ws';
import { Job } from '../pool/job.js';
import type { SocketTable } from './socket-table.js';

/** How long a client has to answer a close frame. */
const CLOSE_LIMIT_MS = 2000;
/** Each piece costs memory beyond its bytes. These let the largest message come in pieces of 512 and 64 bytes. */
const MAX_FRAGMENTS = 32 * 1024;
const MAX_BUFFERED_CHUNKS = 256 * 1024;
/** Pings that a slow line has held up arrive together, and ws would cut the client off at 60. */
const MAX_PENDING_PONGS = 1024;
const ws = lazyRequire<typeof import('ws')>('ws');
const KEY = /^[+/0-9A-Za-z]{22}==$/;
const SET_BY_WS = /^(content-type|sec-websocket-.*)$/;

/** RFC 6455 §4.2.1, in any version. Anything less is served as the plain request that it also is. */
export function isHandshake({ method, upgrade, fields, body }: Request): boolean {
  const isUpgrade = upgrade === 'websocket' && method === 'GET' && body?.length === 0;
  return isUpgrade && KEY.test(fieldValue(fields, 'sec-websocket-key') ?? '');
}

/** Puts a handshake before the scenes, and upgrades the connection if one of them accepts it. */
export function openHandshake(handshake: Request, client: Caller, table: SocketTable): Party {
  // The mark starts with the end of the line before it.
  handshake.fields += HANDSHAKE_MARK.slice(1);
  const job = table.scheduler.open(handshake, {
    respond(response) {
      if (response.reason !== ACCEPTED) return client.respond(response);
      const socket = client.detach?.() as Socket | undefined;
      const queue = job instanceof Job ? job.attempt?.queue : undefined;
      const acceptance: Acceptance = JSON.parse(String(response.body));
      if (socket)
        upgrade(socket, handshake, response, table, (webSocket) =>
          table.add({ webSocket, socket, handshake, acceptance, queue }),
        );
    },
    data: (chunk) => client.data(chunk),
    end: (trailers) => client.end(trailers),
    resume: () => client.resume(),
    abort: (failure) => client.abort(failure),
  });
  return job;
}

function upgrade(
  socket: Socket,
  handshake: Request,
  { fields }: Response,
  { config }: SocketTable,
  onOpen: Parameters<WebSocketServer['handleUpgrade']>[3],
): void {
  const server = new (ws().WebSocketServer)({
    noServer: true,
    clientTracking: false,
    maxPayload: config.max_message_size,
    maxFragments: MAX_FRAGMENTS,
    maxBufferedChunks: MAX_BUFFERED_CHUNKS,
    maxPendingAutoPongs: MAX_PENDING_PONGS,
    closeTimeout: CLOSE_LIMIT_MS,
    handleProtocols: (offered) => {
      const chosen = fieldValue(fields, 'sec-websocket-protocol') ?? '';
      return offered.has(chosen) && chosen;
    },
  } as ServerOptions);
  server.on('headers', (lines) => lines.push(...linesOf(fields)));
  server.handleUpgrade(
    { method: 'GET', headers: headersOf(handshake.fields) } as IncomingMessage,
    socket,
    Buffer.alloc(0),
    onOpen,
  );
  socket.resume();
}

function linesOf(fields: Fields): string[] {
  const lines: string[] = [];
  forEachField(
    fields,
    (name, _value, line) => SET_BY_WS.test(name) || lines.push(line.slice(0, -2)),
  );
  return lines;
}
