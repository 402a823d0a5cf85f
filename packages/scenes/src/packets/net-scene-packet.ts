import type { Codec } from '@netscene/protocols/custom/codec';
import type { Services } from '../scene/service.js';

/** The other end of a custom protocol: a connection, or the sender of a datagram. */
export interface Peer<State = unknown> extends Services {
  readonly ip: string;
  /** Fires at `request_timeout`. */
  readonly signal: AbortSignal;
  /** JSON that is kept from one packet of a connection to the next. */
  state: State | undefined;
  /** Ends the connection after this packet's reply. */
  close(): void;
}

/** A scene for a protocol of your own. Each packet gets an instance of its own. */
export abstract class NetScenePacket {
  /** The `name` under which the configuration's `protocols` give it a listener. */
  declare static protocol: string;
  declare static codec: CodecClass;

  /** The return value, or what it resolves to, is the reply. `undefined` sends none. */
  abstract doScene(packet: unknown, peer: Peer): unknown;
}

type CodecClass = new () => Codec<unknown, never>;

export interface PacketSceneClass {
  new (): NetScenePacket;
  protocol: string;
  codec: CodecClass;
}
