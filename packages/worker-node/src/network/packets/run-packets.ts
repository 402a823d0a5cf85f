import { PACKETS } from '@netscene/protocols/host/internal-request';
import { decodeNoted, encodeNoted, type OutputNote } from '@netscene/protocols/host/packets';
import { call, internalRequest } from '../pool/internal-call.js';
import type { Scheduler } from '../pool/scheduler.js';

interface Turn {
  protocol: string;
  ip: string;
  state: unknown;
  bytes: Buffer;
}

/** Has a thread answer the packets at the start of `bytes`. Undefined if that was shed, or failed. */
export async function runPackets(
  scheduler: Scheduler,
  { protocol, ip, state, bytes }: Turn,
): Promise<{ note: OutputNote; bytes: Buffer } | undefined> {
  const request = internalRequest(
    PACKETS,
    { target: protocol, host: '', ip, port: 0 },
    encodeNoted({ state }, bytes),
  );
  const outcome = await call((caller) => scheduler.open(request, caller));
  return typeof outcome === 'string' ? undefined : decodeNoted(outcome);
}
