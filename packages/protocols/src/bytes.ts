/** Views bytes as a Buffer, without copying them. */
export function asBuffer(bytes: ArrayBufferView): Buffer {
  return Buffer.isBuffer(bytes)
    ? bytes
    : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

const PIECE_OVERHEAD = 128;

/** What it takes to queue a piece, so that a limit on bytes also bounds a drip of tiny ones. */
export function costOf(piece: Buffer): number {
  return piece.length + PIECE_OVERHEAD;
}

/** For a piece that may wait in a queue, where a small view would keep a whole read alive. */
export function compacted(piece: Buffer): Buffer {
  return 2 * piece.length >= piece.buffer.byteLength ? piece : ownCopy(piece);
}

/** A copy that shares its memory with nothing. */
export function ownCopy(piece: Buffer): Buffer {
  const copy = Buffer.allocUnsafeSlow(piece.length);
  copy.set(piece);
  return copy;
}
