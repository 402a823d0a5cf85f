import { createSocket, type Socket } from 'node:dgram';
import { hostname } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { LineSink } from '../../log/logger.js';
import { withoutBrackets } from '../../net/address.js';
import { within } from '../../time/within.js';

const DAEMON_FACILITY = 3;
const SEVERITIES: Record<string, number> = {
  fatal: 2,
  error: 3,
  warn: 4,
  info: 6,
  debug: 7,
  trace: 7,
};
const MAX_MESSAGE_SIZE = 8000;
const MAX_UNSENT = 10_000;
const RECONNECT_MS = 1000;

/** RFC 5424 messages over UDP. Node cannot open /dev/log, which is a datagram Unix socket. */
export class SyslogSink implements LineSink {
  readonly #socket: Socket;
  readonly #connected: Promise<unknown>;
  readonly #host = hostname();
  #unsent = 0;
  #isClosed = false;

  /** @param sink `syslog`, or `syslog://host:port` */
  constructor(sink: string) {
    const url = new URL(sink === 'syslog' ? 'syslog://127.0.0.1' : sink);
    const host = withoutBrackets(url.hostname);
    const socket = createSocket(host.includes(':') ? 'udp6' : 'udp4')
      .on('error', () => {})
      .unref();
    this.#socket = socket;
    const connect = (): unknown =>
      this.#isClosed ||
      socket.connect(Number(url.port || 514), host, ((error?: Error) => {
        if (error) setTimeout(connect, RECONNECT_MS).unref();
      }) as () => void);
    this.#connected = new Promise((resolve) => socket.once('connect', resolve));
    connect();
  }

  write(lines: string): void {
    for (const line of lines.slice(0, -1).split('\n')) {
      if (this.#unsent < MAX_UNSENT) void this.#send(line);
    }
  }

  async close(): Promise<void> {
    await within(100, this.#connected);
    await nextTurn();
    this.#isClosed = true;
    this.#socket.close();
  }

  async #send(line: string): Promise<void> {
    const severity = SEVERITIES[/^\{"level":"(\w+)"/.exec(line)?.[1] ?? 'info'] ?? 6;
    const header = `<${DAEMON_FACILITY * 8 + severity}>1 ${new Date().toISOString()} ${this.#host} netscene ${process.pid} - -`;
    const message = Buffer.from(`${header} ${line.slice(0, MAX_MESSAGE_SIZE)}`).subarray(
      0,
      MAX_MESSAGE_SIZE,
    );
    this.#unsent++;
    await this.#connected;
    if (!this.#isClosed) this.#socket.send(message, () => this.#unsent--);
  }
}
