import { decodeRecords, encodeRecord, type WireRecord } from '@netscene/protocols/exchange/records';
import { Framed } from '@netscene/protocols/host/packets';
import { isPublish, Push } from '@netscene/protocols/host/websockets';
import type { Services } from '../scene/service.js';
import { Logger } from '../services/logger.js';
import { Monitor, runEvent } from '../services/monitor.js';
import type { Protocol } from './net-scene-packet.js';
import { encodeReply } from './pushing-peer.js';

/** Turns each push into a protocol's bytes, once for all the peers that it is for. */
export async function framePushes(
  protocol: Protocol,
  pushes: Buffer,
  services: Services,
): Promise<Buffer> {
  const records: Buffer[] = [];
  for (const push of decodeRecords<Push>(pushes)) {
    let bytes: Buffer | undefined;
    try {
      bytes = await runEvent(services.service(Monitor), () => frame(protocol, push));
    } catch (err) {
      // Closing would let one bad message cut off every subscriber.
      const scene = protocol.SceneClass.name;
      services.service(Logger).error({ err, scene }, 'a push could not be encoded');
    }
    records.push(encodeRecord(bytes ? Framed.bytes : Framed.skipped, '', bytes));
  }
  return Buffer.concat(records);
}

async function frame(
  { SceneClass, codec }: Protocol,
  { kind, key, data }: WireRecord<Push>,
): Promise<Buffer | undefined> {
  const message = kind === Push.sendText || kind === Push.publishText ? String(data) : data;
  const reply = SceneClass.prototype.replyForPush
    ? await new SceneClass().replyForPush?.(message, isPublish(kind) ? key : undefined)
    : message;
  return reply === undefined ? undefined : encodeReply(codec, reply);
}
