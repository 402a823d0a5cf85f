/**
 * Turns a stream of bytes into packets, and replies into bytes. It keeps no state between calls,
 * since the packets of one connection may be decoded on different threads.
 */
export interface Codec<In, Out = In> {
  /**
   * Reads the packet at the start of `bytes`, and says how many of them it takes up.
   * Returns undefined if it is not all there yet. A throw closes the connection.
   */
  decode(bytes: Buffer): { packet: In; size: number } | undefined;
  encode(packet: Out): Uint8Array | string;
}

/** A registered symbol, as an app may import a copy of netscene other than the server's. */
const TERMINATOR = Symbol.for('netscene.terminator');

/** Reads what is left at the end of the input, if the codec's packets may lack their terminator there. */
export function decodeLast<In>(
  codec: Codec<In, never>,
  bytes: Buffer,
): { packet: In; size: number } | undefined {
  const terminator: Buffer | undefined = Reflect.get(codec, TERMINATOR);
  // Through `decode`, which a subclass may have overridden.
  const decoded = terminator && codec.decode(Buffer.concat([bytes, terminator]));
  return decoded && { packet: decoded.packet, size: Math.min(decoded.size, bytes.length) };
}

/** UTF-8 lines that end in LF or CRLF, or with the input. Replies end in LF. */
export class LineCodec implements Codec<string> {
  static {
    // Kept out of the type, which any other codec of strings must still fit.
    Reflect.set(LineCodec.prototype, TERMINATOR, Buffer.from('\n'));
  }

  decode(bytes: Buffer): { packet: string; size: number } | undefined {
    const end = bytes.indexOf('\n');
    if (end < 0) return undefined;
    return {
      packet: bytes.toString('utf8', 0, bytes[end - 1] === 0x0d ? end - 1 : end),
      size: end + 1,
    };
  }

  encode(line: string): string {
    if (/[\r\n]/.test(line)) throw new TypeError('a line cannot have a line break in it');
    return `${line}\n`;
  }
}

const PREFIX_SIZE = 4;

/** Bytes after their count, which is a big-endian 32-bit number. */
export class LengthPrefixedCodec implements Codec<Buffer, Uint8Array | string> {
  decode(bytes: Buffer): { packet: Buffer; size: number } | undefined {
    if (bytes.length < PREFIX_SIZE) return undefined;
    const size = PREFIX_SIZE + bytes.readUInt32BE(0);
    return bytes.length < size ? undefined : { packet: bytes.subarray(PREFIX_SIZE, size), size };
  }

  encode(reply: Uint8Array | string): Buffer {
    const packet = typeof reply === 'string' ? Buffer.from(reply) : reply;
    const bytes = Buffer.allocUnsafe(PREFIX_SIZE + packet.length);
    bytes.writeUInt32BE(packet.length);
    bytes.set(packet, PREFIX_SIZE);
    return bytes;
  }
}

/** No framing: a packet is whatever has arrived, and a reply goes out as it is. */
export class BytesCodec implements Codec<Buffer, Uint8Array | string> {
  decode(bytes: Buffer): { packet: Buffer; size: number } {
    return { packet: bytes, size: bytes.length };
  }

  encode(packet: Uint8Array | string): Uint8Array | string {
    return packet;
  }
}
