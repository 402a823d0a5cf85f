import { Socket, type SocketConstructorOpts } from 'node:net';
import { type Address, isSocketPath } from '@netscene/core/net/address';
import { SOCKET_HIGH_WATER_MARK, sharedReads } from '@netscene/core/net/fast-socket';

type WriteCallback = (error?: Error | null) => void;

/**
 * A socket that goes on reading after a write has failed, until the read side ends too.
 * An upstream may answer an upload early and close, and that answer must not be lost (RFC 9112 §9.5).
 */
export class UpstreamSocket extends Socket {
  hasFailedWrite = false;

  static dial({ host, port }: Address): UpstreamSocket {
    const socket: UpstreamSocket = new UpstreamSocket({
      noDelay: true,
      highWaterMark: SOCKET_HIGH_WATER_MARK,
      onread: sharedReads(() => socket),
    } as SocketConstructorOpts);
    // Every error is followed by 'close', which is where it is dealt with.
    return socket
      .on('error', () => {})
      .connect(isSocketPath(host) ? { path: host } : { host, port });
  }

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
