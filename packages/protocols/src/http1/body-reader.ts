import { NO_BYTES, UNKNOWN_LENGTH } from '../exchange/exchange.js';
import { FAILURES } from '../exchange/failure.js';
import { type Fields, TOKEN } from '../fields.js';
import { parseTrailers } from './field-section.js';
import type { InputBuffer } from './input-buffer.js';
import { mendTrailers } from './mend.js';
import { ProtocolError } from './protocol-error.js';

/** How a body ends: after a number of bytes, with the last chunk (UNKNOWN_LENGTH), or UNTIL_CLOSE. */
export type Framing = number;
export const UNTIL_CLOSE = Number.POSITIVE_INFINITY;

export interface BodyLimits {
  maxBodySize: number;
  /** Bounds trailers and chunk extensions too. */
  maxHeadSize: number;
  /** For responses: forgives sloppy chunks and trailers, and sets `input.isUntidy` if it has to. */
  isLenient?: boolean;
}

export interface BodyReader {
  readonly done: boolean;
  readonly trailers: Fields;
  /**
   * Takes all of the body that `input` holds.
   * @throws ProtocolError
   */
  read(input: InputBuffer): Buffer;
}

/** @param connectionOptions of the head. They name trailers too that stop at this hop. */
export function bodyReader(
  framing: Framing,
  limits: BodyLimits,
  connectionOptions: readonly string[] = [],
): BodyReader {
  if (framing === UNKNOWN_LENGTH) return new ChunkedBody(limits, connectionOptions);
  if (framing > limits.maxBodySize) throw tooLarge();
  return new SizedBody(framing);
}

class SizedBody implements BodyReader {
  readonly trailers = '';
  #left: number;

  constructor(size: number) {
    this.#left = size;
  }

  get done(): boolean {
    return this.#left === 0;
  }

  read(input: InputBuffer): Buffer {
    const chunk = input.take(this.#left);
    this.#left -= chunk.length;
    return chunk;
  }
}

const QUOTED = '"(?:[\\t !#-\\[\\]-~\\x80-\\xff]|\\\\[\\t -~\\x80-\\xff])*"';
/** RFC 9112 §7.1, without the white space that it tolerates and that parsers disagree on. */
const SIZE_LINE = new RegExp(`^([0-9A-Fa-f]{1,16})((?:;${TOKEN}(?:=(?:${TOKEN}|${QUOTED}))?)*)$`);
const LOOSE_SIZE_LINE = /^[ \t]*([0-9A-Fa-f]{1,16})[ \t]*(;.*)?$/;
const MAX_SIZE_LINE = 1024;

class ChunkedBody implements BodyReader {
  trailers: Fields = '';
  #expecting: 'size' | 'data' | 'data-end' | 'trailers' | 'nothing' = 'size';
  #leftInChunk = 0;
  #bodySize = 0;
  #extensionsSize = 0;
  readonly #limits: BodyLimits;
  readonly #connectionOptions: readonly string[];

  constructor(limits: BodyLimits, connectionOptions: readonly string[]) {
    this.#connectionOptions = connectionOptions;
    this.#limits = limits;
  }

  get done(): boolean {
    return this.#expecting === 'nothing';
  }

  read(input: InputBuffer): Buffer {
    const pieces: Buffer[] = [];
    let progressed = true;
    while (progressed && input.size > 0) progressed = this.#step(input, pieces);
    return pieces.length > 1 ? Buffer.concat(pieces) : (pieces[0] ?? NO_BYTES);
  }

  #step(input: InputBuffer, pieces: Buffer[]): boolean {
    switch (this.#expecting) {
      case 'size':
        return this.#readSize(input);
      case 'data':
        pieces.push(this.#readData(input));
        return true;
      case 'data-end':
        return this.#readDataEnd(input);
      case 'trailers':
        return this.#readTrailers(input);
      case 'nothing':
        return false;
    }
  }

  #readSize(input: InputBuffer): boolean {
    const { isLenient } = this.#limits;
    const line = isLenient ? input.takeLooseLine(MAX_SIZE_LINE) : input.takeLine(MAX_SIZE_LINE);
    if (line === undefined && input.size < MAX_SIZE_LINE) return false;
    let match = SIZE_LINE.exec(line ?? '');
    if (!match && isLenient) {
      input.isUntidy = true;
      match = LOOSE_SIZE_LINE.exec(line ?? '');
    }
    const [, digits, extensions = ''] = match ?? [];
    const size = Number.parseInt(digits ?? '', 16);
    if (!Number.isSafeInteger(size)) throw new ProtocolError(400, 'A chunk size is malformed.');
    this.#bodySize += size;
    this.#extensionsSize += extensions.length;
    if (this.#bodySize > this.#limits.maxBodySize) throw tooLarge();
    if (this.#extensionsSize > this.#limits.maxHeadSize) {
      throw new ProtocolError(413, 'The chunk extensions are larger than max_head_size.');
    }
    this.#leftInChunk = size;
    this.#expecting = size === 0 ? 'trailers' : 'data';
    return true;
  }

  #readData(input: InputBuffer): Buffer {
    const piece = input.take(this.#leftInChunk);
    this.#leftInChunk -= piece.length;
    if (this.#leftInChunk === 0) this.#expecting = 'data-end';
    return piece;
  }

  #readDataEnd(input: InputBuffer): boolean {
    if (!this.#skipLineEnd(input)) {
      if (input.size < 2) return false;
      throw new ProtocolError(400, 'A chunk overruns its size.');
    }
    this.#expecting = 'size';
    return true;
  }

  #readTrailers(input: InputBuffer): boolean {
    if (!this.#skipLineEnd(input)) {
      const { isLenient, maxHeadSize } = this.#limits;
      const section = isLenient
        ? input.takeLooseSection(maxHeadSize)
        : input.takeSection(maxHeadSize);
      if (section === undefined) {
        if (input.size < maxHeadSize) return false;
        throw new ProtocolError(431, 'The trailers are larger than max_head_size.');
      }
      this.trailers = this.#parseTrailers(section, input);
    }
    this.#expecting = 'nothing';
    return false;
  }

  #parseTrailers(section: string, input: InputBuffer): Fields {
    try {
      return parseTrailers(section, this.#connectionOptions);
    } catch (error) {
      if (!this.#limits.isLenient) throw error;
      input.isUntidy = true;
      return parseTrailers(mendTrailers(section), this.#connectionOptions);
    }
  }

  #skipLineEnd(input: InputBuffer): boolean {
    if (!input.startsWithLineEnd())
      return this.#limits.isLenient === true && input.takeLooseLine(1) !== undefined;
    input.skip(2);
    return true;
  }
}

function tooLarge(): ProtocolError {
  return new ProtocolError(FAILURES.too_large.status, FAILURES.too_large.message);
}
