import type { Codec } from 'netscene';

/** A status line, an error, a bulk string, nil, an integer, or a list of these. */
export type Reply = string | Error | Buffer | null | number | Reply[];

const MAX_HEADER_SIZE = 16;

/** As much of Redis's protocol as a command and its reply need. */
export class RespCodec implements Codec<Buffer[], Reply> {
  decode(bytes: Buffer): { packet: Buffer[]; size: number } | undefined {
    const list = readHeader(bytes, 0, '*');
    if (!list) return undefined;
    const packet: Buffer[] = [];
    let size = list.end;
    while (packet.length < list.count) {
      const word = readHeader(bytes, size, '$');
      if (!word) return undefined;
      size = word.end + word.count + 2;
      if (size > bytes.length) return undefined;
      packet.push(bytes.subarray(word.end, size - 2));
    }
    return { packet, size };
  }

  encode(reply: Reply): Buffer | string {
    if (reply === null) return '$-1\r\n';
    if (typeof reply === 'string') return `+${reply}\r\n`;
    if (typeof reply === 'number') return `:${reply}\r\n`;
    if (Array.isArray(reply)) {
      const parts = [`*${reply.length}\r\n`, ...reply.map((item) => this.encode(item))];
      return Buffer.concat(parts.map((part) => Buffer.from(part)));
    }
    if (reply instanceof Error) return `-ERR ${reply.message}\r\n`;
    return Buffer.concat([Buffer.from(`$${reply.length}\r\n`), reply, Buffer.from('\r\n')]);
  }
}

/** Reads a line such as `*3` or `$5`. */
function readHeader(
  bytes: Buffer,
  at: number,
  marker: string,
): { count: number; end: number } | undefined {
  const text = bytes.toString('latin1', at, at + MAX_HEADER_SIZE);
  const lineEnd = text.indexOf('\r\n');
  if (lineEnd < 0 && text.length < MAX_HEADER_SIZE) return undefined;
  const digits = text.slice(1, lineEnd);
  if (lineEnd < 0 || text[0] !== marker || !/^\d+$/.test(digits)) {
    throw new Error(`expected ${marker} and a number`);
  }
  return { count: Number(digits), end: at + lineEnd + 2 };
}
