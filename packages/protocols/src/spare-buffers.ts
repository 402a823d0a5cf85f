// Memory for bytes that are only passing through. V8 answers a stream of large new buffers with
// full collections, which cost more than all the rest of sending them.

const SMALLEST_BITS = 12;
const LARGEST_BITS = 20;
/** Of each size, this much is kept. */
const MAX_SPARE_BYTES = 2 ** LARGEST_BITS;

/** Indexed by the bits of their size. */
const spares: Buffer[][] = Array.from({ length: LARGEST_BITS + 1 }, () => []);

/** At least `size` bytes, with whatever their last user left in them. */
export function borrow(size: number): Buffer {
  const bits = Math.max(SMALLEST_BITS, bitsFor(size));
  if (bits > LARGEST_BITS) return Buffer.allocUnsafeSlow(size);
  return spares[bits]?.pop() ?? Buffer.allocUnsafeSlow(2 ** bits);
}

/** No view of it may be used afterwards. One that is never given back is simply collected. */
export function giveBack(borrowed: Buffer): void {
  const sameSize = spares[bitsFor(borrowed.length)];
  if (sameSize && sameSize.length * borrowed.length < MAX_SPARE_BYTES) sameSize.push(borrowed);
}

function bitsFor(size: number): number {
  return 32 - Math.clz32(Math.max(0, size - 1));
}
