/** The layout of a line of numbers. */
import { POWERS_OF_TEN } from './numbers.ts';

/** A number's place in a line, after Fortran's I and F. */
export interface Field {
  readonly width: number;
  /** Absent for a whole number, which has no point. */
  readonly decimals?: number;
  /** Blanks before it; one by default. */
  readonly gap?: number;
  /** It starts a line. */
  readonly newLine?: boolean;
  /** Zeros are put before a number that is not negative, up to this many digits. */
  readonly digits?: number;
  /** Written in place of NaN. */
  readonly missing?: number;
}

function zeroOf({ decimals, digits = 1 }: Field): string {
  return decimals === undefined ? '0'.repeat(digits) : `0.${'0'.repeat(decimals)}`;
}

/** A line of numbers. The caller fills `values` and hands it to a TextWriter, whose one loop then serves every file. */
export class Fields {
  readonly list: readonly Field[];
  readonly values: Float64Array;
  /** Values are rounded to single precision first. */
  readonly single: boolean;
  /** The line as it is when every value is 0. */
  readonly zeros: Uint8Array;
  /** Places in that line: where each number starts and ends, and its point, or -1. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly points: Int32Array;
  readonly missing: Float64Array;
  readonly scales: Float64Array;
  /** Scaled values below these fit the line: without a sign, and with one. */
  readonly limits: Int32Array;
  readonly negativeLimits: Int32Array;

  constructor(fields: readonly Field[], single = false) {
    let line = '';
    const ends = fields.map((field) => {
      line += `${field.newLine ? '\n' : ''}${' '.repeat(field.gap ?? 1)}${zeroOf(field).padStart(field.width)}`;
      return line.length;
    });
    const limit = (field: Field, sign: number): number =>
      zeroOf(field).length + sign > field.width
        ? 0
        : 10 ** Math.min(9, field.width - sign - (field.decimals === undefined ? 0 : 1));
    this.list = fields;
    this.values = new Float64Array(fields.length);
    this.single = single;
    this.zeros = Buffer.from(line);
    this.ends = Int32Array.from(ends);
    this.starts = Int32Array.from(fields, (field, index) => (ends[index] ?? 0) - zeroOf(field).length);
    this.points = Int32Array.from(fields, ({ decimals }, index) =>
      decimals === undefined ? -1 : (ends[index] ?? 0) - decimals - 1,
    );
    this.missing = Float64Array.from(fields, ({ missing = Number.NaN }) => missing);
    this.scales = Float64Array.from(fields, ({ decimals = 0 }) => POWERS_OF_TEN[decimals] ?? 10 ** decimals);
    this.limits = Int32Array.from(fields, (field) => limit(field, 0));
    this.negativeLimits = Int32Array.from(fields, (field) => ((field.digits ?? 1) > 1 ? 0 : limit(field, 1)));
  }
}
