/** Writes a number to so many digits that single precision reads it back unchanged. */

import { MISSING, POWERS_OF_TEN } from './numbers.ts';
import type { TextWriter } from './writer.ts';

/** Nine digits tell any two numbers of single precision apart. */
const DIGITS = 9;

/** Writes what `toPrecision` would, most often without making a string, and gives the value that is read back. */
export function writeSignificant(out: TextWriter, value: number, width: number): number {
  const size = Math.abs(value);
  let decimals = DIGITS - 1;
  while (size >= (POWERS_OF_TEN[DIGITS - decimals] ?? MISSING)) decimals--;
  if (size >= 1 && decimals > 0 && Math.fround(value) === value) {
    // A double holds this product exactly.
    const scale = POWERS_OF_TEN[decimals] ?? MISSING;
    const rounded = (Math.sign(value) * Math.round(size * scale)) / scale;
    out.fixed(rounded, width, decimals);
    return rounded;
  }
  const text = value.toPrecision(DIGITS);
  out.text(text.padStart(width));
  return Number(text);
}
