import { join } from 'node:path';
import protobuf from 'protobufjs';
import { ROOT } from './processes.js';

/** The shipped .proto file, as a client would load it. */
export const proto = protobuf.loadSync(join(ROOT, 'packages/protocols/proto/netscene.proto'));

export function envelope(type, payload) {
  return proto
    .lookupType('BaseNetSceneReq')
    .encode({ netSceneType: type, netSceneReqBuff: payload })
    .finish();
}

export function unwrap({ bytes }) {
  const reply = proto.lookupType('BaseNetSceneResp');
  return reply.toObject(reply.decode(bytes));
}
