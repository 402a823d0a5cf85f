import { decodeLast } from '@netscene/protocols/custom/codec';
import { MAX_INTERNAL_BODY } from '@netscene/protocols/host/internal-request';
import { type InputNote, type OutputNote, Work } from '@netscene/protocols/host/packets';
import type { SceneRequest } from '../scene/scene-request.js';
import { Logger } from '../services/logger.js';
import { Monitor, runEvent } from '../services/monitor.js';
import type { Pusher } from '../websocket/pusher.js';
import type { NetScenePacket, Peer, Protocol } from './net-scene-packet.js';
import { encodeReply, pushingPeer } from './pushing-peer.js';

/** After this long, or this much output, the replies go out and other peers get their turn. */
const TURN_MS = 2;
const TURN_BYTES = 128 * 1024;
const MAX_STATE_LENGTH = 64 * 1024;

/** One peer's turn on a thread: a hook, or the packets at the start of its bytes, in order. */
export class PacketTurn {
  readonly #protocol: Protocol;
  readonly #input: InputNote;
  readonly #req: SceneRequest;
  readonly #pusher: Pusher;
  readonly #note: OutputNote;
  readonly #peer: Peer;
  #isOver = false;

  constructor(protocol: Protocol, input: InputNote, req: SceneRequest, pusher: Pusher) {
    const { codec, hooks } = protocol;
    this.#protocol = protocol;
    this.#input = input;
    this.#req = req;
    this.#pusher = pusher;
    this.#note = { state: input.state, consumed: 0, next: 'another-turn', hooks };
    this.#peer = pushingPeer(input, { req, codec, pusher, close: () => this.#close() });
  }

  async run(work: Work, bytes: Buffer): Promise<OutputNote> {
    const { hooks } = this.#protocol;
    try {
      if (work === Work.packets) await this.#answer(bytes);
      else if (work === Work.open && hooks.open)
        await this.#runScene((scene) => scene.onOpen?.(this.#peer));
      else if (work === Work.close && hooks.close)
        await this.#runScene((scene) => scene.onClose?.(this.#peer));
    } catch (err) {
      this.#fail(err);
    }
    // After a failure too: the packets before it have run, and `onClose` is still to come.
    this.#saveState();
    this.#pusher.release(this.#input.id);
    this.#isOver = true;
    return this.#note;
  }

  async #answer(bytes: Buffer): Promise<void> {
    const note = this.#note;
    const endsAt = performance.now() + TURN_MS;
    let replyBytes = 0;
    do {
      const decoded = this.#decode(bytes.subarray(note.consumed));
      if (!decoded) break;
      note.consumed += decoded.size;
      const reply = await this.#runScene((scene) => scene.doScene(decoded.packet, this.#peer));
      if (reply === undefined) continue;
      const encoded = encodeReply(this.#protocol.codec, reply);
      if (encoded.length > MAX_INTERNAL_BODY) throw new RangeError('a reply may be 64 MB');
      this.#pusher.hold(this.#input.id, encoded);
      replyBytes += encoded.length;
    } while (note.next === 'another-turn' && replyBytes < TURN_BYTES && performance.now() < endsAt);
  }

  #runScene(work: (scene: NetScenePacket) => unknown): Promise<unknown> {
    return runEvent(this.#req.service(Monitor), () => work(new this.#protocol.SceneClass()));
  }

  /** Where there is no packet, it sets `next` to say why. */
  #decode(bytes: Buffer): { packet: unknown; size: number } | undefined {
    const { codec } = this.#protocol;
    try {
      const decoded =
        bytes.length > 0
          ? (codec.decode(bytes) ?? (this.#input.isLast ? decodeLast(codec, bytes) : undefined))
          : undefined;
      if (!decoded) this.#note.next = 'more-bytes';
      else if (!Number.isInteger(decoded.size) || decoded.size < 1 || decoded.size > bytes.length) {
        throw new RangeError(`decode gave the size ${decoded.size} for ${bytes.length} bytes`);
      }
      return decoded;
    } catch (err) {
      this.#req.service(Logger).warn({ err, ip: this.#req.ip }, 'a codec refused its input');
      this.#note.next = 'close';
      return undefined;
    }
  }

  #saveState(): void {
    const { state } = this.#peer;
    try {
      if ((JSON.stringify(state) ?? '').length > MAX_STATE_LENGTH)
        throw new RangeError("a peer's state may be 64 KB as JSON");
      this.#note.state = state;
    } catch (err) {
      // The scene may have changed the old state in place.
      this.#note.state = undefined;
      this.#fail(err);
    }
  }

  #fail(err: unknown): void {
    const scene = this.#protocol.SceneClass.name;
    this.#req.service(Logger).error({ err, scene }, 'a scene failed');
    this.#note.next = 'close';
  }

  #close(): void {
    if (this.#isOver) this.#pusher.close(this.#input.id);
    else this.#note.next = 'close';
  }
}
