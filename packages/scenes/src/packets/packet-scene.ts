import { decodeWork, Work } from '@netscene/protocols/host/packets';
import type { SceneRequest } from '../scene/scene-request.js';
import type { Pusher } from '../websocket/pusher.js';
import { Sockets } from '../websocket/sockets.js';
import { framePushes } from './frame-pushes.js';
import type { PacketSceneClass, Protocol } from './net-scene-packet.js';
import { PacketTurn } from './packet-turn.js';

/**
 * Does what a network worker asks of a protocol's scene and codec.
 * @param pusher by default the `Sockets` service, which an app might have replaced
 */
export function packetScene(
  SceneClass: PacketSceneClass,
  pusher?: Pusher,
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
    const output = pusher ?? (req.service(Sockets) as Pusher);
    return new PacketTurn(protocol, JSON.parse(key), req, output).run(kind, data);
  };
}
