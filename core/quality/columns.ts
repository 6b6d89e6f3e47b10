/** Scales physical values to the whole numbers that RANGE and the scaled stage files use. */
import { MISSING } from '../text/numbers.ts';
import { type Ranges, rangeOf } from './ranges.ts';

/** Scales a file's columns. A value that its column has no room for is written as missing. */
export class Scaler {
  /** In physical units. */
  readonly values: Float64Array;
  private readonly columns: Float64Array;
  private readonly scales: Float64Array;
  private readonly codes: Float64Array;
  private readonly most: number;
  private readonly least: number;

  /** `scales` gives each variable's file units in one physical unit. */
  constructor(scales: Readonly<Record<string, number>>, ranges: Ranges, width: number) {
    this.scales = Float64Array.from(Object.values(scales));
    this.codes = Float64Array.from(Object.keys(scales), (variable) => rangeOf(ranges, variable).missing);
    this.values = new Float64Array(this.codes.length);
    this.columns = new Float64Array(this.codes.length);
    this.most = 10 ** width;
    this.least = -(10 ** (width - 1));
  }

  /** The columns for `values`, with halves rounded away from zero. */
  scale(): Float64Array {
    const { values, columns, scales, codes, most, least } = this;
    for (let column = 0; column < values.length; column++) {
      const exact = Math.fround((values[column] ?? MISSING) * (scales[column] ?? MISSING));
      const scaled = Math.trunc(exact + (exact < 0 ? -0.5 : 0.5)) + 0;
      columns[column] = scaled < most && scaled > least ? scaled : (codes[column] ?? MISSING);
    }
    return columns;
  }

  unscale(columns: ArrayLike<number>): Float64Array {
    const { values, scales, codes } = this;
    for (let column = 0; column < values.length; column++) {
      const scaled = columns[column] ?? MISSING;
      values[column] = scaled === codes[column] ? MISSING : scaled / (scales[column] ?? MISSING);
    }
    return values;
  }
}
