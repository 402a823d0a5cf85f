import type { Codec } from '@netscene/protocols/custom/codec';
import type { InputNote } from '@netscene/protocols/host/packets';
import type { SceneRequest } from '../scene/scene-request.js';
import type { Pusher } from '../websocket/pusher.js';
import type { Peer } from './net-scene-packet.js';

interface PeerContext {
  req: SceneRequest;
  codec: Codec<unknown, never>;
  pusher: Pusher;
  close(): void;
}

/** A peer as its scene sees it. Its methods need no `this`, so they can be passed as callbacks. */
export function pushingPeer({ id, state }: InputNote, context: PeerContext): Peer {
  const { req, codec, pusher, close } = context;
  return {
    id,
    ip: req.ip,
    state,
    get signal() {
      return req.signal;
    },
    service: (service) => req.service(service),
    send(reply) {
      if (reply === undefined) throw new TypeError('a reply cannot be undefined');
      pusher.write(id, encodeReply(codec, reply));
    },
    subscribe: (topic) => pusher.setSubscribed(id, topic, true),
    unsubscribe: (topic) => pusher.setSubscribed(id, topic, false),
    publish: (topic, message) => pusher.publish(topic, message),
    close,
  };
}

/** A copy, since a codec may use its buffer again. */
export function encodeReply(codec: Codec<unknown, never>, reply: unknown): Buffer {
  return Buffer.from(codec.encode(reply as never));
}
