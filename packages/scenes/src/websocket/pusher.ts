import { encodeRecord } from '@netscene/protocols/exchange/records';
import { CloseCode, Push } from '@netscene/protocols/host/websockets';
import { checkedKey } from '../store/json-store.js';
import type { Sockets } from './sockets.js';

const MAX_REASON_SIZE = 123;
/** A scene that never returns never releases its replies. */
const MAX_HELD_PEERS = 256;

/** Turns calls into records for the host. */
export class Pusher implements Sockets {
  readonly #toHost: (record: Buffer) => void;
  readonly #maxSize: number;
  /** The replies of the turns that are under way, by peer. */
  readonly #held = new Map<string, Buffer[]>();

  constructor(emit: (record: Buffer) => void, maxSize: number) {
    this.#toHost = emit;
    this.#maxSize = maxSize;
  }

  send(id: string, message: unknown): void {
    this.#push(message instanceof Uint8Array ? Push.sendBinary : Push.sendText, id, message);
  }

  publish(topic: string, message: unknown): void {
    this.#push(
      message instanceof Uint8Array ? Push.publishBinary : Push.publishText,
      topic,
      message,
    );
  }

  close(id: string, code = 1000, reason = ''): void {
    const isStandard = code >= 1000 && code <= 1014 && (code <= 1003 || code >= 1007);
    if (!Number.isInteger(code) || !(isStandard || (code >= 3000 && code <= 4999))) {
      throw new RangeError(
        `${code} is no close code that may be sent. Use ${CloseCode.policy}, or 4000 to 4999`,
      );
    }
    if (Buffer.byteLength(String(reason)) > MAX_REASON_SIZE)
      throw new RangeError(`a close reason may have ${MAX_REASON_SIZE} bytes`);
    this.#emit(
      encodeRecord(Push.close, checkedKey(id), Buffer.from(JSON.stringify([code, String(reason)]))),
    );
  }

  setSubscribed(id: string, topic: string, isSubscribed: boolean): void {
    this.#emit(
      encodeRecord(
        isSubscribed ? Push.subscribe : Push.unsubscribe,
        id,
        Buffer.from(checkedKey(topic)),
      ),
    );
  }

  /** Without a body, cancels. */
  post(socketId: string, id: string, body: string | undefined): void {
    if (id.length + (body?.length ?? 0) > 2 * this.#maxSize)
      throw new RangeError('a post may be twice as long as max_message_size');
    this.#emit(encodeRecord(Push.post, socketId, Buffer.from(JSON.stringify({ id, body }))));
  }

  /** Sends a peer what its codec has made. */
  write(id: string, bytes: Buffer): void {
    this.#push(Push.write, id, bytes);
  }

  /** Keeps a reply back to share a write with the next ones, until `release` or any other push. */
  hold(id: string, reply: Buffer): void {
    if (reply.length === 0) return;
    if (this.#held.size > MAX_HELD_PEERS) this.#releaseAll();
    const replies = this.#held.get(id);
    if (replies) replies.push(reply);
    else this.#held.set(id, [reply]);
  }

  release(id: string): void {
    const replies = this.#held.get(id);
    if (!replies) return;
    this.#held.delete(id);
    const bytes = replies.length === 1 ? replies[0] : Buffer.concat(replies);
    this.#toHost(encodeRecord(Push.write, id, bytes));
  }

  #releaseAll(): void {
    for (const id of this.#held.keys()) this.release(id);
  }

  #emit(record: Buffer): void {
    if (this.#held.size > 0) this.#releaseAll();
    this.#toHost(record);
  }

  #push(kind: Push, key: string, message: unknown): void {
    if (message === undefined) throw new TypeError('a message cannot be undefined');
    const bytes =
      message instanceof Uint8Array
        ? message
        : Buffer.from(typeof message === 'string' ? message : JSON.stringify(message));
    if (bytes.length > this.#maxSize)
      throw new RangeError(`a message of ${bytes.length} bytes is larger than max_message_size`);
    this.#emit(encodeRecord(kind, checkedKey(key), bytes));
  }
}
