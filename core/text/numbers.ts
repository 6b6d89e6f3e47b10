/** Missing values, rounding, and the reading of decimal numbers. */

/** The nearest whole number, with halves away from zero as in Fortran. */
export function nearestInteger(value: number): number {
  return value < 0 ? 0 - Math.round(-value) : Math.round(value);
}

/** Inside the engine a missing value is NaN. */
export const MISSING = Number.NaN;

/** NaN alone differs from itself. Until V8 has compiled a caller, asking that is far quicker than calling Number.isNaN. */
export function isPresent(value: number): boolean {
  // biome-ignore lint/suspicious/noSelfCompare: see above
  return value === value;
}

/** Copies of this list are quicker to make, and to work on, than lists that are filled one by one. */
export function missingValues(count: number): number[] {
  const values: number[] = [];
  while (values.length < count) values.push(MISSING);
  return values;
}

/** `value`, or `fallback` where it is missing. */
export function orElse(value: number, fallback: number): number {
  // biome-ignore lint/suspicious/noSelfCompare: as in isPresent
  return value === value ? value : fallback;
}

/** `value`, unless it is the code for a missing one. */
export function unless(code: number, value: number): number {
  return value === code ? MISSING : value;
}

const POINT = 46;
const ZERO = 48;
const EXACT_DIGITS = 15;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;

/** The quotient of two numbers that a double holds exactly is the double nearest to the word. NaN unless the word is like -12.5. */
function shortDecimal(word: string): number {
  const first = word.startsWith('-') ? 1 : 0;
  let digits = 0;
  let point = -1;
  for (let at = first; at < word.length; at++) {
    const digit = word.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === POINT - ZERO && point < 0 && at > first) point = at;
    else return MISSING;
  }
  const value = point < 0 ? digits : digits / (POWERS_OF_TEN[word.length - 1 - point] ?? MISSING);
  return word.length === first ? MISSING : first === 1 ? -value : value;
}

/** A word as a finite number, with E or D before its exponent; NaN for anything else. */
export function parseNumber(word: string): number {
  const short = word.length <= EXACT_DIGITS ? shortDecimal(word) : MISSING;
  if (isPresent(short)) return short;
  if (!DECIMAL.test(word)) return MISSING;
  const plain = Number(word);
  const value = isPresent(plain) ? plain : Number(word.replace(/d/i, 'e'));
  return Number.isFinite(value) ? value : MISSING;
}

export const POWERS_OF_TEN: readonly number[] = [
  1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];
