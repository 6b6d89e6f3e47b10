/** One line of a file, read by its columns. */
import { excerpt } from '../messages/message.ts';
import { MISSING, POWERS_OF_TEN, parseNumber } from './numbers.ts';

const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** One record cannot be read. Whoever reads the file adds the place, and decides whether to go on. */
export class BadRecord extends Error {
  /** It has no stack trace, which would cost more than reading the line. */
  constructor(cause: string) {
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(cause);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/**
 * The current line of a file, one byte a column, without trailing blanks. Columns count from 1, as in format documents.
 * The reader moves this one object along the file, so keep values, never the line.
 */
export class Line {
  bytes: Buffer = Buffer.alloc(0);
  /** The same bytes as text, one character each, so that a field is a slice of it. */
  source = '';
  start = 0;
  end = 0;
  /** Where the trailing blanks end. */
  paddedEnd = 0;
  /** A line end follows. Only a file's last line can lack one. */
  terminated = true;
  number = 0;
  /** So many more fields that hold no number are read as missing, before one is refused. */
  forgiven = 0;
  /** The real text of a line that is not ASCII. */
  unicode: string | undefined;

  get length(): number {
    return this.end - this.start;
  }

  /** The length with trailing blanks, which an editor may or may not have stripped. */
  get paddedLength(): number {
    return this.paddedEnd - this.start;
  }

  /** Makes these bytes the line. */
  span(start: number, end: number): void {
    this.start = start;
    this.end = this.paddedEnd = end;
    while (this.end > start && (this.bytes[this.end - 1] ?? 0) <= SPACE) this.end--;
  }

  /** Puts other text in the line's place. */
  rewrite(text: string): void {
    this.source = text;
    this.bytes = Buffer.from(text, 'latin1');
    this.unicode = undefined;
    this.span(0, text.length);
  }

  /** Trailing tabs may stand for empty cells. */
  withPadding(): string {
    return this.source.slice(this.start, this.paddedEnd);
  }

  toString(): string {
    return this.unicode ?? this.source.slice(this.start, this.end);
  }

  /** Columns past the end are blank. */
  character(column: number): string {
    return String.fromCharCode(column <= this.length ? (this.bytes[this.start + column - 1] ?? 0) : SPACE);
  }

  text(column: number, width: number): string {
    const from = this.start + column - 1;
    return this.source.slice(Math.min(from, this.end), Math.min(from + width, this.end));
  }

  /** A number in fixed columns, or NaN where they are blank. Without a point, its last `impliedDecimals` digits are decimals. */
  decimal(column: number, width: number, impliedDecimals = 0): number {
    const { bytes } = this;
    const end = Math.min(this.start + column - 1 + width, this.end);
    let value = 0;
    let digits = 0;
    let sign = 0;
    let digitsBeforePoint = -1;
    for (let at = this.start + column - 1; at < end; at++) {
      const byte = bytes[at] ?? 0;
      if (byte >= ZERO && byte <= ZERO + 9) {
        value = value * 10 + (byte - ZERO);
        digits++;
      } else if (byte === POINT && digitsBeforePoint < 0) digitsBeforePoint = digits;
      else if ((byte === MINUS || byte === PLUS) && digits === 0 && sign === 0) sign = byte === MINUS ? -1 : 1;
      else if (byte !== SPACE) return this.withExponent(column, width, impliedDecimals);
    }
    if (digits === 0) return sign === 0 && digitsBeforePoint < 0 ? MISSING : this.reject(column, width, 'a number');
    const decimals = digitsBeforePoint < 0 ? impliedDecimals : digits - digitsBeforePoint;
    if (decimals > 0) value /= POWERS_OF_TEN[decimals] ?? 10 ** decimals;
    return sign < 0 ? 0 - value : value;
  }

  /** A whole number that must be there. */
  integer(column: number, width: number): number {
    const { bytes } = this;
    let at = this.start + column - 1;
    const end = at + width;
    // Nearly every field is blanks, a sign and digits. Any other takes the longer way.
    if (end > this.end || width > 9) return this.unusualInteger(column, width);
    while (at < end - 1 && bytes[at] === SPACE) at++;
    const sign = bytes[at];
    if (at < end - 1 && (sign === MINUS || sign === PLUS)) at++;
    let value = 0;
    for (; at < end; at++) {
      const digit = (bytes[at] ?? 0) - ZERO;
      if (digit < 0 || digit > 9) return this.unusualInteger(column, width);
      value = value * 10 + digit;
    }
    return sign === MINUS ? 0 - value : value;
  }

  /** The number that these columns spell in digits alone, or else NaN. */
  digits(column: number, width: number): number {
    let value = column + width - 1 <= this.length ? 0 : MISSING;
    for (let at = this.start + column - 1; at < this.start + column - 1 + width; at++) {
      const digit = (this.bytes[at] ?? 0) - ZERO;
      value = digit >= 0 && digit <= 9 ? value * 10 + digit : MISSING;
    }
    return value;
  }

  /** Refuses a line that ends before `column`. */
  require(column: number): void {
    if (this.length < column) throw new BadRecord(`it is cut short at column ${this.length}, and should reach ${column}`);
  }

  private unusualInteger(column: number, width: number): number {
    const { forgiven } = this;
    const value = this.decimal(column, width);
    return Number.isInteger(value) || this.forgiven < forgiven ? value : this.reject(column, width, 'a whole number');
  }

  private withExponent(column: number, width: number, impliedDecimals: number): number {
    const word = this.text(column, width).replaceAll(' ', '');
    const value = parseNumber(word.replace(/([\d.])([+-])/, '$1e$2'));
    if (Number.isNaN(value)) return this.reject(column, width, 'a number');
    return word.includes('.') ? value : value / 10 ** impliedDecimals;
  }

  private reject(column: number, width: number, wanted: string): number {
    if (this.forgiven > 0 && column + width - 1 <= this.paddedLength) {
      this.forgiven--;
      return MISSING;
    }
    throw new BadRecord(`columns ${column}-${column + width - 1} hold ${excerpt(this.text(column, width))}, not ${wanted}`);
  }
}

/** Undefined where the work meets a bad record. */
export function orNothing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof BadRecord) return undefined;
    throw error;
  }
}
