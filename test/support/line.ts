// A line with delay and limited bandwidth, as a TCP relay. The benchmark uses it too.
//
// Each direction sends one packet after another at the bandwidth, for all its connections together, and
// each packet arrives half a round trip later. A connection has at most bandwidth × round trip plus a
// buffer unacknowledged. Past that, or while its receiver does not read, its sender is not read.
// Nothing is lost, connecting is free and there is no slow start, so plain TCP is at its very best.
// The kernel's own buffers at both ends come on top, as on a real line.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

const PACKET_SIZE = 16 * 1024;
const BUFFER_SIZE = 128 * 1024;

export interface LineShape {
  roundTripMs: number;
  bytesPerSecond: number;
}

export interface OpenLine {
  port: number;
  /** How many connections it has carried. */
  connections: number;
  close(): void;
}

/** Runs steps at their times, in the order in which they were added. */
class Timeline {
  readonly #steps: { at: number; run(): void }[] = [];

  add(at: number, run: () => void): void {
    if (this.#steps.push({ at, run }) === 1) this.#wait(at);
  }

  #wait(until: number): void {
    setTimeout(
      () => {
        while (this.#steps[0] && this.#steps[0].at <= performance.now()) this.#steps.shift()?.run();
        if (this.#steps[0]) this.#wait(this.#steps[0].at);
      },
      Math.max(1, until - performance.now()),
    );
  }
}

class Direction {
  readonly #shape: LineShape;
  readonly #arrivals = new Timeline();
  readonly #acknowledgements = new Timeline();
  #busyUntil = 0;

  constructor(shape: LineShape) {
    this.#shape = shape;
  }

  carry(from: Socket, to: Socket): void {
    const { roundTripMs, bytesPerSecond } = this.#shape;
    const limit = (bytesPerSecond * roundTripMs) / 1000 + BUFFER_SIZE;
    let inFlight = 0;
    const acknowledge = (size: number): void =>
      this.#acknowledgements.add(performance.now() + roundTripMs / 2, () => {
        inFlight -= size;
        if (inFlight < limit) from.resume();
      });
    from.on('data', (bytes: Buffer) => {
      for (let at = 0; at < bytes.length; at += PACKET_SIZE) {
        const packet = bytes.subarray(at, at + PACKET_SIZE);
        this.#send(packet.length, () => to.write(packet, () => acknowledge(packet.length)));
      }
      inFlight += bytes.length;
      if (inFlight >= limit) from.pause();
    });
    from.on('end', () => this.#send(0, () => to.end()));
    from.on('error', () => this.#send(0, () => to.destroy()));
  }

  #send(size: number, arrive: () => void): void {
    const { roundTripMs, bytesPerSecond } = this.#shape;
    this.#busyUntil = Math.max(this.#busyUntil, performance.now()) + (1000 * size) / bytesPerSecond;
    this.#arrivals.add(this.#busyUntil + roundTripMs / 2, arrive);
  }
}

/** A node that advertises this address is reached over the line that listens there on its port. */
export const FAR_ADDRESS = '127.0.0.2';

/** Leads to `port` of 127.0.0.1: from a free port, or from the same one of `FAR_ADDRESS`. */
export async function openLine(port: number, shape: LineShape, isFar = false): Promise<OpenLine> {
  const [up, down] = [new Direction(shape), new Direction(shape)];
  const sockets = new Set<Socket>();
  const options = { allowHalfOpen: true, noDelay: true };
  const server = createServer(options, (client) => {
    const target = connect({ ...options, host: '127.0.0.1', port });
    line.connections++;
    for (const socket of [client, target])
      sockets.add(socket.on('close', () => sockets.delete(socket)));
    up.carry(client, target);
    down.carry(target, client);
  });
  await once(isFar ? server.listen(port, FAR_ADDRESS) : server.listen(0, '127.0.0.1'), 'listening');
  const line: OpenLine = {
    port: (server.address() as AddressInfo).port,
    connections: 0,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
  return line;
}
