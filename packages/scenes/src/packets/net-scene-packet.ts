import type { Codec } from '@netscene/protocols/custom/codec';
import type { Hooks } from '@netscene/protocols/host/packets';
import type { Services } from '../scene/service.js';

/** The other end of a custom protocol: a connection, or the sender of a datagram. It may be kept. */
export interface Peer<State = unknown> extends Services {
  /** Unguessable. With it, `Sockets` reaches this peer from anywhere. */
  readonly id: string;
  readonly ip: string;
  /** Fires at `request_timeout`. */
  readonly signal: AbortSignal;
  /** JSON that is kept from one packet of a connection to the next. */
  state: State | undefined;
  /** Sends a reply through the codec, now. Nothing happens if the peer has gone. */
  send(reply: unknown): void;
  subscribe(topic: string): void;
  unsubscribe(topic: string): void;
  /** To every subscriber, peer or WebSocket. A string goes as text, bytes as they are, and anything else as JSON text. */
  publish(topic: string, message: unknown): void;
  /** Ends the connection, after this packet's reply. */
  close(): void;
}

/** A scene for a protocol of your own. Each packet and each hook gets an instance of its own. */
export abstract class NetScenePacket {
  /** The `name` under which the configuration's `protocols` give it a listener. */
  declare static protocol: string;
  declare static codec: CodecClass;

  /** The return value, or what it resolves to, is the reply. `undefined` sends none. */
  abstract doScene(packet: unknown, peer: Peer): unknown;
  /** Runs when a connection opens, before its first packet. */
  onOpen?(peer: Peer): unknown;
  /** Runs once when a connection has closed, after its last packet. */
  onClose?(peer: Peer): unknown;
  /**
   * Makes the reply for a published message, once for many subscribers. `undefined` sends none.
   * Without this method the message is the reply.
   * @param topic undefined for a message from `Sockets.send`
   */
  replyForPush?(message: string | Buffer, topic: string | undefined): unknown;
}

type CodecClass = new () => Codec<unknown, never>;

export interface PacketSceneClass {
  new (): NetScenePacket;
  protocol: string;
  codec: CodecClass;
}

/** A scene class as it has been registered in one thread. */
export interface Protocol {
  SceneClass: PacketSceneClass;
  codec: Codec<unknown, never>;
  hooks: Hooks;
}
