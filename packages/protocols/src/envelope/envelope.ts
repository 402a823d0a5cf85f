import { asBuffer } from '../bytes.js';
import { NO_BYTES, type Request } from '../exchange/exchange.js';
import { fieldValue } from '../fields.js';
import { BaseNetSceneReq, BaseNetSceneResp } from './messages.js';

export interface Envelope {
  type: number;
  payload: Uint8Array;
}

/** The tags of the envelope's two fields. Plenty of text would pass as unknown fields. */
const FIRST_BYTES = [0x08, 0x12];
const BINARY_TYPE = /^application\/(octet-stream|(x-)?protobuf)\b/i;

export function mayBeEnvelope(firstByte: number | undefined): boolean {
  return FIRST_BYTES.includes(firstByte ?? 0);
}

/** The envelope in `body`, or undefined if it is something else. */
export function decodeEnvelope(body: Uint8Array): Envelope | undefined {
  if (!mayBeEnvelope(body[0])) return undefined;
  try {
    const { netSceneType, netSceneReqBuff } = BaseNetSceneReq.toObject(
      BaseNetSceneReq.decode(body),
    );
    if (netSceneType === undefined) return undefined;
    return { type: netSceneType, payload: netSceneReqBuff ?? NO_BYTES };
  } catch {
    return undefined;
  }
}

export function encodeReply(errcode: number, errmsg: string, payload?: Uint8Array): Buffer {
  return asBuffer(BaseNetSceneResp.encode({ errcode, errmsg, netSceneRespBuff: payload }).finish());
}

/** Whether a request that no scene answered wants its error in an envelope. */
export function expectsEnvelope({ method, body, fields }: Request): boolean {
  if (method !== 'POST') return false;
  if (body !== undefined) return decodeEnvelope(body) !== undefined;
  // A refused body is not waited for, so its declared type has to do.
  const type = fieldValue(fields, 'content-type');
  return type === undefined || BINARY_TYPE.test(type);
}
