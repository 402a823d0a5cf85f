import { decodeRecords, encodeRecord, type WireRecord } from '../exchange/records.js';

// A network worker passes a peer's bytes to a thread as they come, since only a thread may run
// the codec. Request and reply are each one record: a note in JSON as its key, and bytes as its data.

export interface InputNote {
  state: unknown;
}

export interface OutputNote extends InputNote {
  /** How many of the bytes were whole packets, and have been answered. */
  consumed: number;
  /** What the rest of the bytes calls for. */
  next: 'more-bytes' | 'another-turn' | 'close';
}

export function encodeNoted(note: InputNote | OutputNote, bytes: Buffer): Buffer {
  return encodeRecord(0, JSON.stringify(note), bytes);
}

export function decodeNoted<Note>(record: Buffer): { note: Note; bytes: Buffer } {
  const { key, data } = decodeRecords(record)[0] as WireRecord;
  return { note: JSON.parse(key), bytes: data };
}
