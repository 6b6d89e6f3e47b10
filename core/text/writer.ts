/** Writes numbers and text as bytes. */
import { type Chunk, IN_MEMORY, joinChunks, type Spool } from './chunks.ts';
import type { Fields } from './fields.ts';
import { MISSING, orElse, POWERS_OF_TEN } from './numbers.ts';

const CHUNK_BYTES = 256 * 1024;
const LF = 10;
const SPACE = 32;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** Below this, digits are found by whole-number arithmetic. */
const SMALL = 1e9;
const LARGEST = 1e30;
/** In bytes, with its sign and point. */
const LONGEST_NUMBER = 32;
/** From this length on, Node copies a text faster than a loop does. */
const LONG_TEXT = 20;

/** Veltkamp's constant, 2^27 + 1: it splits a double into halves whose products with a small number are exact. */
const SPLITTER = 134217729;

/** `magnitude * scale`, rounded as C's printf rounds: by the exact value, with true ties going to the even digit. */
function roundScaled(magnitude: number, scale: number): number {
  const product = magnitude * scale;
  const rounded = Math.floor(product + 0.5);
  if (rounded - product < 0.5) return rounded;
  const high = magnitude * SPLITTER - (magnitude * SPLITTER - magnitude);
  const error = high * scale - product + (magnitude - high) * scale;
  return rounded - product === 0.5 && (error > 0 || (error === 0 && rounded % 2 === 0)) ? rounded : rounded - 1;
}

function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

function digitCount(whole: number): number {
  if (whole < 1e4) return whole < 100 ? (whole < 10 ? 1 : 2) : whole < 1e3 ? 3 : 4;
  return whole < 1e6 ? (whole < 1e5 ? 5 : 6) : whole < 1e7 ? 7 : whole < 1e8 ? 8 : 9;
}

/** Sets a number to the right of its field, and returns where that ends. `decimals` is -1 for a number without a point. */
function putDigits(
  buffer: Buffer,
  start: number,
  negative: boolean,
  whole: number,
  leastDigits: number,
  decimals: number,
  width: number,
): number {
  let rest = whole | 0;
  const count = Math.max(digitCount(rest), leastDigits);
  const end = start + Math.max(width, count + (negative ? 1 : 0) + (decimals < 0 ? 0 : 1));
  let at = end;
  for (let place = 0; place < count; place++) {
    if (place === decimals) buffer[--at] = POINT;
    const next = (rest / 10) | 0;
    buffer[--at] = ZERO + rest - next * 10;
    rest = next;
  }
  if (count === decimals) buffer[--at] = POINT;
  if (negative) buffer[at - 1] = MINUS;
  return end;
}

function putLarge(buffer: Buffer, start: number, negative: boolean, whole: number, decimals: number, width: number): number {
  if (!(whole < LARGEST)) throw new RangeError(`${whole} cannot be written as a number`);
  const digits = BigInt(whole)
    .toString()
    .padStart(decimals + 1, '0');
  const split = digits.length - decimals;
  const number = decimals < 0 ? digits : `${digits.slice(0, split)}.${digits.slice(split)}`;
  return start + buffer.write(((negative ? '-' : '') + number).padStart(width), start);
}

/** The value that is read back from a field with this many decimals. */
export function asWritten(value: number, decimals: number): number {
  const scale = POWERS_OF_TEN[decimals] ?? 10 ** decimals;
  return (value < 0 ? 0 - roundScaled(-value, scale) : roundScaled(value, scale)) / scale;
}

/**
 * Formats numbers straight into bytes, as Fortran's I and F do. A number too wide for its field is written in full.
 * Buffers start out blank, so padding costs nothing. `gap` is the number of blanks before a field.
 */
export class TextWriter {
  private readonly spool: Spool;
  private readonly chunks: Chunk[] = [];
  private buffer: Buffer;
  private at = 0;

  /** Each chunk goes to `spool` as soon as it is full. */
  constructor(spool: Spool = IN_MEMORY, initialBytes: number = CHUNK_BYTES) {
    this.spool = spool;
    this.buffer = Buffer.alloc(initialBytes, SPACE);
  }

  text(text: string): this {
    const { length } = text;
    const buffer = this.reserve(length * 3);
    let { at } = this;
    let index = 0;
    if (length < LONG_TEXT) for (; index < length && text.charCodeAt(index) < 128; index++) buffer[at++] = text.charCodeAt(index);
    this.at = index < length ? at + buffer.write(text.slice(index), at) : at;
    return this;
  }

  character(character: string): this {
    this.reserve(1)[this.at++] = character.charCodeAt(0);
    return this;
  }

  space(count = 1): this {
    this.reserve(count);
    this.at += count;
    return this;
  }

  newline(): this {
    this.reserve(1)[this.at++] = LF;
    return this;
  }

  line(text: string): this {
    return this.text(text).newline();
  }

  integer(value: number, width: number, leastDigits = 1, gap = 0): this {
    return this.number(value < 0, Math.abs(value), leastDigits, -1, width, gap);
  }

  fixed(value: number, width: number, decimals: number, gap = 0): this {
    // A leading zero is left out where there is no room for it.
    const hasZero = decimals === 0 || width > decimals + (isNegative(value) ? 2 : 1);
    return this.decimal(value, width, decimals, hasZero ? decimals + 1 : decimals, gap);
  }

  /**
   * `given` may stand in for the line's own values. This loop writes nearly every byte of a run, so it only puts digits over a copy
   * of the line of zeros, and leaves a line that they do not fit to `wideRow`.
   */
  row(fields: Fields, given?: Float64Array): this {
    const { zeros, starts, ends, points, missing, scales, limits, negativeLimits, single, values: own } = fields;
    const values = given ?? own;
    const buffer = this.reserve(zeros.length);
    const start = this.at;
    buffer.set(zeros, start);
    for (let index = 0; index < values.length; index++) {
      const exact = orElse(values[index] ?? MISSING, missing[index] ?? MISSING);
      const value = single ? Math.fround(exact) : exact;
      const point = points[index] ?? 0;
      const scaled = point < 0 ? Math.abs(value) : roundScaled(Math.abs(value), scales[index] ?? 0);
      if (!(scaled < (limits[index] ?? 0))) return this.wideRow(fields, values);
      let at = ends[index] ?? 0;
      for (let rest = scaled | 0; rest > 0; ) {
        if (--at === point) at--;
        const next = (rest / 10) | 0;
        buffer[start + at] = ZERO + rest - next * 10;
        rest = next;
      }
      if (value > 0 || (value === 0 && (point < 0 || 1 / value > 0))) continue;
      if (scaled >= (negativeLimits[index] ?? 0)) return this.wideRow(fields, values);
      buffer[start + Math.min(at, starts[index] ?? 0) - 1] = MINUS;
    }
    this.at = start + zeros.length;
    return this;
  }

  /** Hands over all that was written. */
  finish(): Chunk[] {
    return [...this.chunks, this.buffer.subarray(0, this.at)];
  }

  toString(): string {
    return joinChunks(this.finish()).toString();
  }

  private wideRow({ list, zeros, single }: Fields, values: Float64Array): this {
    this.buffer.fill(SPACE, this.at, this.at + zeros.length);
    for (const [index, { width, decimals, gap = 1, newLine, digits = 1, missing = MISSING }] of list.entries()) {
      const given = orElse(values[index] ?? MISSING, missing);
      const value = single ? Math.fround(given) : given;
      if (newLine) this.newline();
      if (decimals === undefined) this.integer(value, width, value < 0 ? 1 : digits, gap);
      else this.decimal(value, width, decimals, decimals + 1, gap);
    }
    return this;
  }

  private decimal(value: number, width: number, decimals: number, leastDigits: number, gap: number): this {
    const scaled = roundScaled(Math.abs(value), POWERS_OF_TEN[decimals] ?? 10 ** decimals);
    return this.number(isNegative(value), scaled, leastDigits, decimals, width, gap);
  }

  private number(negative: boolean, whole: number, leastDigits: number, decimals: number, width: number, gap: number): this {
    const buffer = this.reserve(gap + width + leastDigits + LONGEST_NUMBER);
    const at = this.at + gap;
    this.at =
      whole < SMALL
        ? putDigits(buffer, at, negative, whole | 0, leastDigits, decimals, width)
        : putLarge(buffer, at, negative, whole, decimals, width);
    return this;
  }

  private reserve(size: number): Buffer {
    if (this.at + size > this.buffer.length) this.grow(size);
    return this.buffer;
  }

  private grow(size: number): void {
    const full = this.buffer.subarray(0, this.at);
    const kept = this.spool.keep(full);
    this.chunks.push(kept);
    const isFree = kept !== full && size <= this.buffer.length;
    this.buffer = isFree ? this.buffer.fill(SPACE) : Buffer.alloc(Math.max(CHUNK_BYTES, size), SPACE);
    this.at = 0;
  }
}

/** One number as text, for messages and reports. */
export function fixed(value: number, width: number, decimals: number): string {
  return Math.abs(value) < 1e15 ? new TextWriter(IN_MEMORY, 128).fixed(value, width, decimals).toString() : String(value);
}

/** A whole text file. */
export function linesToBytes(lines: readonly string[]): Uint8Array[] {
  return [Buffer.from([...lines, ''].join('\n'))];
}
