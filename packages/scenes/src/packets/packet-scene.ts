import type { Codec } from '@netscene/protocols/custom/codec';
import {
  decodeNoted,
  encodeNoted,
  type InputNote,
  type OutputNote,
} from '@netscene/protocols/host/packets';
import type { SceneRequest } from '../scene/scene-request.js';
import { Logger } from '../services/logger.js';
import { Monitor, runEvent } from '../services/monitor.js';
import type { PacketSceneClass, Peer } from './net-scene-packet.js';

/** After this long, or this much output, the replies go out and other peers get their turn. */
const TURN_MS = 2;
const TURN_BYTES = 128 * 1024;
const MAX_STATE_LENGTH = 64 * 1024;

/** Answers the packets in a peer's bytes, in order. */
export function packetScene(SceneClass: PacketSceneClass): (req: SceneRequest) => Promise<Buffer> {
  const codec = new SceneClass.codec();
  return async (req) => {
    const { note: input, bytes } = decodeNoted<InputNote>(await req.bytes());
    const note: OutputNote = { state: input.state, consumed: 0, next: 'another-turn' };
    const peer = createPeer(req, note);
    const replies: Buffer[] = [];
    const turnEndsAt = performance.now() + TURN_MS;
    let replyBytes = 0;
    try {
      do {
        const decoded = decode(codec, bytes.subarray(note.consumed), req, note);
        if (!decoded) break;
        note.consumed += decoded.size;
        const reply = await runEvent(req.service(Monitor), () =>
          new SceneClass().doScene(decoded.packet, peer),
        );
        if (reply === undefined) continue;
        const encoded = Buffer.from(codec.encode(reply as never));
        replies.push(encoded);
        replyBytes += encoded.length;
      } while (
        note.next === 'another-turn' &&
        replyBytes < TURN_BYTES &&
        performance.now() < turnEndsAt
      );
      if ((JSON.stringify(peer.state) ?? '').length > MAX_STATE_LENGTH)
        throw new RangeError("a peer's state may be 64 KB as JSON");
      note.state = peer.state;
    } catch (err) {
      // The packets before this one have run, so their replies still go out.
      req.service(Logger).error({ err, scene: SceneClass.name }, 'a scene failed');
      note.next = 'close';
    }
    return encodeNoted(note, Buffer.concat(replies));
  };
}

/** Where there is no packet, it sets `note.next` to say why. */
function decode(
  codec: Codec<unknown, never>,
  bytes: Buffer,
  req: SceneRequest,
  note: OutputNote,
): { packet: unknown; size: number } | undefined {
  try {
    const decoded = bytes.length > 0 ? codec.decode(bytes) : undefined;
    if (!decoded) note.next = 'more-bytes';
    else if (!Number.isInteger(decoded.size) || decoded.size < 1 || decoded.size > bytes.length) {
      throw new RangeError(`decode gave the size ${decoded.size} for ${bytes.length} bytes`);
    }
    return decoded;
  } catch (err) {
    req.service(Logger).warn({ err, ip: req.ip }, 'a codec refused its input');
    note.next = 'close';
    return undefined;
  }
}

function createPeer(req: SceneRequest, note: OutputNote): Peer {
  return {
    ip: req.ip,
    state: note.state,
    get signal() {
      return req.signal;
    },
    service: (service) => req.service(service),
    close() {
      note.next = 'close';
    },
  };
}
