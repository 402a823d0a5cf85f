import { decodeRecords, encodeRecord, type WireRecord } from '../exchange/records.js';

// Only a thread may run a codec, so a network worker passes it a peer's bytes as they come. What is
// for the peer comes back as `Push.write`, and so in order with all else that the thread pushes.

/** The kind of the one record that is a request. Its key is an InputNote in JSON. */
export const Work = {
  /** The data is the peer's bytes. The reply to this and the next two is an OutputNote in JSON. */
  packets: 0,
  open: 1,
  close: 2,
  /** The data is Push records, and there is no note. The reply has a Framed record for each. */
  frame: 3,
} as const;
export type Work = (typeof Work)[keyof typeof Work];

export const Framed = { bytes: 0, skipped: 1 } as const;

export interface InputNote {
  id: string;
  state: unknown;
  /** No bytes will follow these. */
  isLast: boolean;
}

/** Which of them a scene has. */
export interface Hooks {
  open: boolean;
  close: boolean;
}

export interface OutputNote {
  state: unknown;
  /** How many of the bytes were whole packets, and have been answered. */
  consumed: number;
  /** What the rest of the bytes calls for. */
  next: 'more-bytes' | 'another-turn' | 'close';
  hooks: Hooks;
}

export function encodeWork(work: Work, note: InputNote | undefined, bytes?: Buffer): Buffer {
  return encodeRecord(work, note ? JSON.stringify(note) : '', bytes);
}

export function decodeWork(body: Buffer): WireRecord<Work> {
  return decodeRecords<Work>(body)[0] as WireRecord<Work>;
}
