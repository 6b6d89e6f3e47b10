/** Reads the commonest kind of line straight from its bytes: bare decimal numbers, parted by blanks or by single commas. */
import type { Line } from './line.ts';
import { MISSING, POWERS_OF_TEN } from './numbers.ts';

const [SPACE, COMMA, MINUS, POINT, ZERO] = [32, 44, 45, 46, 48];
/** A double holds so many digits exactly, so one division gives the nearest value. */
const EXACT_DIGITS = 15;

/** Fills `values`, and gives the decimals of the last. Undefined unless the line holds just that many such numbers. */
export function readPlainNumbers({ bytes, start, end, paddedEnd }: Line, values: Float64Array): number | undefined {
  let at = start;
  let decimals = 0;
  let commas = 0;
  for (let index = 0; index < values.length; index++) {
    if (index > 0 && bytes[at] === COMMA) commas++;
    if (index > 0 && bytes[at] !== COMMA && bytes[at] !== SPACE) return undefined;
    if (index > 0) at++;
    while (at < end && bytes[at] === SPACE) at++;
    const sign = bytes[at] === MINUS ? -1 : 1;
    const first = sign < 0 ? ++at : at;
    let digits = 0;
    let point = -1;
    for (; at < end; at++) {
      const byte = bytes[at] ?? 0;
      if (byte >= ZERO && byte <= ZERO + 9) digits = digits * 10 + (byte - ZERO);
      else if (byte === POINT && point < 0 && at > first) point = at;
      else break;
    }
    if (at <= first || at - first > EXACT_DIGITS) return undefined;
    decimals = point < 0 ? 0 : at - point - 1;
    values[index] = (sign * digits) / (POWERS_OF_TEN[decimals] ?? MISSING);
  }
  // Among blanks, a comma may be a decimal one. A tab at the end may stand for a cell.
  const isAlike = commas === 0 || commas === values.length - 1;
  return at === end && isAlike && (paddedEnd === end || bytes[paddedEnd - 1] === SPACE) ? decimals : undefined;
}
