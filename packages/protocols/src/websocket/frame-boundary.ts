/** Follows the lengths in a WebSocket stream (RFC 6455 §5.2), to know where a frame may be put in. */
export class FrameBoundary {
  #header: number[] = [];
  #payloadLeft = 0;

  get isBetweenFrames(): boolean {
    return this.#header.length === 0 && this.#payloadLeft === 0;
  }

  /** Follows `bytes`, or only up to the next boundary. Returns how many it took. */
  follow(bytes: Buffer, stopAtBoundary: boolean): number {
    let at = 0;
    while (at < bytes.length && !(stopAtBoundary && this.isBetweenFrames)) {
      const skipped = Math.min(this.#payloadLeft, bytes.length - at);
      this.#payloadLeft -= skipped;
      at += skipped;
      if (skipped === 0) this.#readHeaderByte(bytes[at++] as number);
    }
    return at;
  }

  #readHeaderByte(byte: number): void {
    const header = this.#header;
    header.push(byte);
    const second = header[1];
    if (second === undefined) return;
    const shortLength = second & 0x7f;
    const lengthBytes = { 126: 2, 127: 8 }[shortLength] ?? 0;
    const maskBytes = second & 0x80 ? 4 : 0;
    if (header.length < 2 + lengthBytes + maskBytes) return;
    const longLength = header.slice(2, 2 + lengthBytes).reduce((sum, next) => sum * 256 + next, 0);
    this.#payloadLeft = lengthBytes === 0 ? shortLength : longLength;
    this.#header = [];
  }
}
