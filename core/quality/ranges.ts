/** The bounds of each variable, and its code for a missing value. */

/** Accepted values and the code for a missing one, in the scaled units of the stage files, as RANGE gives them. */
export interface Range {
  readonly lower: number;
  readonly upper: number;
  /** The bounds themselves are accepted. */
  readonly inclusive: boolean;
  readonly missing: number;
}

export type Ranges = Readonly<Record<string, Range>>;

/** What a pathway's AUDIT, RANGE and NO_MISSING statements come to. */
export interface Checks {
  readonly ranges: Ranges;
  readonly audited: ReadonlySet<string>;
  /** Variables whose missing values are counted without a message each. */
  readonly quietWhenMissing: ReadonlySet<string>;
}

export function range(lower: number, comparison: '<' | '<=', upper: number, missing: number): Range {
  return { lower, upper, inclusive: comparison === '<=', missing };
}

/** The statement that keeps a variable's bounds and gives it another code for missing values. */
export function rangeStatement(variable: string, { lower, inclusive, upper }: Range, missing: number): string {
  return `RANGE ${variable} ${lower} ${inclusive ? '<=' : '<'} ${upper} ${missing}`;
}

export function rangeOf(ranges: Ranges, variable: string): Range {
  const found = ranges[variable];
  if (!found) throw new Error(`${variable} has no range`);
  return found;
}

/** Guide, table B-1. The first six are the columns of a sounding's levels, in order. */
export const SOUNDING_RANGES: Ranges = {
  UAPR: range(5000, '<', 10999, 99999),
  UAHT: range(0, '<=', 5000, -99999),
  UATT: range(-350, '<', 350, -9990),
  UATD: range(-350, '<', 350, -9990),
  UAWD: range(0, '<=', 360, 999),
  UAWS: range(0, '<', 500, 9990),
  UASS: range(0, '<=', 5, -9999),
  UADS: range(0, '<=', 90, -9999),
  UALR: range(-2, '<=', 5, -9999),
  UADD: range(0, '<=', 2, -9999),
};

/** Guide, table B-2, in the order of a surface record's columns. TMPD's upper bound is the program's; the guide prints 360. */
export const SURFACE_RANGES: Ranges = {
  PRCP: range(0, '<=', 25400, -9),
  SLVP: range(9000, '<', 10999, 99999),
  PRES: range(9000, '<', 10999, 99999),
  CLHT: range(0, '<=', 300, 999),
  TSKC: range(0, '<=', 1010, 9999),
  ALC1: range(0, '<=', 7300, 9999),
  ALC2: range(0, '<=', 7300, 9999),
  ALC3: range(0, '<=', 7300, 9999),
  ALC4: range(0, '<=', 7850, 9999),
  ALC5: range(0, '<=', 7850, 9999),
  ALC6: range(0, '<=', 7850, 9999),
  PWVC: range(0, '<=', 9800, 9999),
  PWTH: range(0, '<=', 9800, 9999),
  ASKY: range(0, '<=', 10, 99),
  ACHT: range(0, '<=', 888, 999),
  HZVS: range(0, '<=', 1640, 99999),
  TMPD: range(-300, '<', 400, 999),
  TMPW: range(-650, '<', 350, 999),
  DPTP: range(-650, '<', 350, 999),
  RHUM: range(0, '<=', 100, 999),
  WDIR: range(0, '<=', 36, 999),
  WSPD: range(0, '<=', 500, 999),
};
