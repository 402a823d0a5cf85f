import { Socket, type SocketConstructorOpts } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
import { isSocketPath } from '@netscene/core/net/address';
import { SOCKET_HIGH_WATER_MARK, sharedReads } from '@netscene/core/net/fast-socket';
import type { Endpoint, WorkerResources } from './transport.js';

export type UpstreamSocket = Socket & { readonly hasFailedWrite?: boolean };

/** Calls `onReady` once it is connected and, with TLS, the upstream's certificate has passed. */
export function dial(
  { host, port, tls, name }: Endpoint,
  context: WorkerResources,
  onReady: () => void,
): UpstreamSocket {
  const target = isSocketPath(host) ? { path: host } : { host, port };
  const tuning = { noDelay: true, highWaterMark: SOCKET_HIGH_WATER_MARK };
  const socket: Socket = tls
    ? connectSecurely(
        { ...context.trust().optionsFor(host, name), ...target, ...tuning },
        onReady,
      ).setNoDelay(true)
    : new PatientSocket({
        ...tuning,
        onread: sharedReads(() => socket),
      } as SocketConstructorOpts).connect(target, onReady);
  // Every error is followed by 'close', which is where it is dealt with.
  return socket.on('error', () => {});
}

type WriteCallback = (error?: Error | null) => void;

/**
 * A socket that goes on reading after a write has failed, until the read side ends too.
 * An upstream may answer an upload early and close, and that answer must not be lost (RFC 9112 §9.5).
 */
class PatientSocket extends Socket {
  hasFailedWrite = false;

  override _write(chunk: unknown, encoding: BufferEncoding, done: WriteCallback): void {
    super._write(chunk, encoding, this.#tolerating(done));
  }

  override _writev(
    chunks: { chunk: unknown; encoding: BufferEncoding }[],
    done: WriteCallback,
  ): void {
    super._writev?.(chunks, this.#tolerating(done));
  }

  #tolerating(done: WriteCallback): WriteCallback {
    return (error) => {
      if (error) this.hasFailedWrite = true;
      done();
    };
  }
}
