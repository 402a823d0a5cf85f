import { decodeWork, Work } from '@netscene/protocols/host/packets';
import type { SceneRequest } from '../scene/scene-request.js';
import type { Pusher } from '../websocket/pusher.js';
import { framePushes } from './frame-pushes.js';
import type { PacketSceneClass, Protocol } from './net-scene-packet.js';
import { PacketTurn } from './packet-turn.js';

/** Does what a network worker asks of a protocol's scene and codec. */
export function packetScene(
  SceneClass: PacketSceneClass,
  pusher: Pusher,
): (req: SceneRequest) => Promise<unknown> {
  const { onOpen, onClose } = SceneClass.prototype;
  const protocol: Protocol = {
    SceneClass,
    codec: new SceneClass.codec(),
    hooks: { open: typeof onOpen === 'function', close: typeof onClose === 'function' },
  };
  return async (req) => {
    const { kind, key, data } = decodeWork(await req.bytes());
    if (kind === Work.frame) return framePushes(protocol, data, req);
    return new PacketTurn(protocol, JSON.parse(key), req, pusher).run(kind, data);
  };
}
