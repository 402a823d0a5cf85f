import net, { type AddressInfo, type Socket } from 'node:net';
import { getSystemErrorMap } from 'node:util';
import { adoptSocket } from './fast-socket.js';

// A net.Server accepts from the moment it listens until it closes. To hold a socket without
// accepting, this uses the handle below it, as node:cluster does.

/** Node's wrapper of a libuv stream. Its methods return 0, or a negative error number. */
export interface ListeningHandle {
  readonly fd: number;
  onconnection(status: number, client: unknown): void;
  open(fd: number): number;
  listen(backlog: number): number;
  readStart(): number;
  readStop(): number;
  getsockname(address: Partial<AddressInfo>): number;
  close(): void;
}

const { _createServerHandle: bind } = net as unknown as {
  _createServerHandle(address: string, port: number, family: number): ListeningHandle | number;
};

/** The kernel lowers this to `net.core.somaxconn`. Node's 511 drops connections in a burst. */
const BACKLOG = 65_535;

/** One descriptor of a listening socket. While nobody accepts, the kernel queues the clients. */
export class ListeningSocket {
  /** To send to another process, which makes a ListeningSocket of its own from it. */
  readonly handle: ListeningHandle;

  /**
   * @param address an IP address, '' for all of them, or with port -1 the path of a Unix socket
   * @throws an error with the system's `code`
   */
  static bind(
    address: string,
    port: number,
    onConnection: (socket: Socket) => void,
  ): ListeningSocket {
    const handle = bind(address, port, port < 0 ? -1 : net.isIP(address));
    if (typeof handle === 'number') throw systemError(handle);
    // This marks it as readable, as a handle from another process is. `setAccepting` needs that.
    handle.open(handle.fd);
    return new ListeningSocket(handle, onConnection);
  }

  /** It starts out not accepting. */
  constructor(handle: ListeningHandle, onConnection: (socket: Socket) => void) {
    this.handle = handle;
    handle.onconnection = (status, client) => status === 0 && onConnection(adoptSocket(client));
    const status = handle.listen(BACKLOG) || handle.readStart() || handle.readStop();
    if (status === 0) return;
    handle.close();
    throw systemError(status);
  }

  get port(): number {
    const address: Partial<AddressInfo> = {};
    this.handle.getsockname(address);
    return address.port ?? 0;
  }

  /** libuv has one watcher for a descriptor, so on one that listens, reading means accepting. */
  setAccepting(isAccepting: boolean): void {
    if (isAccepting) this.handle.readStart();
    else this.handle.readStop();
  }

  close(): void {
    this.handle.close();
  }
}

function systemError(status: number): Error {
  const [code, meaning] = getSystemErrorMap().get(status) ?? [String(status), 'unknown error'];
  return Object.assign(new Error(`${code}: ${meaning}`), { code });
}
