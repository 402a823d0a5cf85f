const FINAL_TEXT = 0x81;
const FINAL_BINARY = 0x82;

/** A whole message as a server sends it (RFC 6455 §5.2). Built once, it serves any number of clients. */
export function messageFrame(payload: Buffer, isBinary: boolean): Buffer {
  const { length } = payload;
  const headerSize = length < 126 ? 2 : length < 2 ** 16 ? 4 : 10;
  // Not from the shared pool, of which a frame in a stalled queue would keep a whole slab alive.
  const frame = Buffer.allocUnsafeSlow(headerSize + length);
  frame[0] = isBinary ? FINAL_BINARY : FINAL_TEXT;
  frame[1] = { 4: 126, 10: 127 }[headerSize as number] ?? length;
  if (headerSize === 4) frame.writeUInt16BE(length, 2);
  if (headerSize === 10) frame.writeBigUInt64BE(BigInt(length), 2);
  frame.set(payload, headerSize);
  return frame;
}
