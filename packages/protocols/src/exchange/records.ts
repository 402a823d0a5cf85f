import { NO_BYTES } from './exchange.js';

/*
 * Records carry WebSocket traffic and packets between a network worker and its threads, which
 * trust each other. One is: u32 size in all, u8 kind, u32 key size, key in UTF-8, data.
 */
export interface WireRecord<Kind extends number = number> {
  kind: Kind;
  key: string;
  data: Buffer;
}

const HEADER_SIZE = 9;

export function encodeRecord(kind: number, key: string, data: Uint8Array = NO_BYTES): Buffer {
  const keySize = Buffer.byteLength(key);
  const record = Buffer.allocUnsafe(HEADER_SIZE + keySize + data.length);
  record.writeUInt32LE(record.length, 0);
  record[4] = kind;
  record.writeUInt32LE(keySize, 5);
  record.write(key, HEADER_SIZE);
  record.set(data, HEADER_SIZE + keySize);
  return record;
}

/** Decodes records from bytes that may be cut anywhere. */
export class RecordReader<Kind extends number> {
  #pieces: Buffer[] = [];
  #size = 0;
  #needed = HEADER_SIZE;

  read(piece: Buffer): WireRecord<Kind>[] {
    this.#pieces.push(piece);
    this.#size += piece.length;
    if (this.#size < this.#needed) return [];
    let bytes = this.#pieces.length === 1 ? piece : Buffer.concat(this.#pieces);
    const records: WireRecord<Kind>[] = [];
    for (;;) {
      this.#needed = bytes.length < HEADER_SIZE ? HEADER_SIZE : bytes.readUInt32LE(0);
      if (this.#needed < HEADER_SIZE) throw new RangeError('a record is smaller than its header');
      if (bytes.length < this.#needed) break;
      const keyEnd = HEADER_SIZE + bytes.readUInt32LE(5);
      const key = bytes.toString('utf8', HEADER_SIZE, keyEnd);
      records.push({ kind: bytes[4] as Kind, key, data: bytes.subarray(keyEnd, this.#needed) });
      bytes = bytes.subarray(this.#needed);
    }
    this.#pieces = bytes.length > 0 ? [bytes] : [];
    this.#size = bytes.length;
    return records;
  }
}

export function decodeRecords<Kind extends number>(bytes: Buffer): WireRecord<Kind>[] {
  return new RecordReader<Kind>().read(bytes);
}
