/**
 * The two-minute mean wind in a one-minute record, by AERMINUTE's tests. Direction and knots, then the peak's, stand in columns
 * 68 to 90. NOAA has moved them within those columns over the years, and the tests take every layout.
 */
import type { Line } from '../text/line.ts';
import { type Cause, minuteOfDay, type RecordKind, TOO_MANY_KNOTS, type Wind, windOf } from './record.ts';

const SPACE = 32;
const ZERO = 48;
const NINE = 57;
const FIRST_FREE_COLUMN = 30;
const FIRST_WIND_COLUMN = 68;
const LAST_WIND_COLUMN = 90;
const LAST_COLUMN = 113;
/** The last number has begun by here in every layout. */
const SHORTEST = 87;

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE;
}

/** A bit for each of these wind columns. */
function columns(first: number, last: number): number {
  return (2 ** (last - first + 1) - 1) << (first - FIRST_WIND_COLUMN);
}

const FIELDS = [columns(70, 74), columns(76, 79), columns(82, 84), columns(87, 89)];

/** Each field has a digit, and no lone blank between two of its digits. */
function fillsFields(digitColumns: number): boolean {
  for (let index = 0; index < FIELDS.length; index++) {
    const digits = digitColumns & (FIELDS[index] ?? 0);
    if (digits === 0 || (digits & (digits >> 2) & ~(digits >> 1)) !== 0) return false;
  }
  return true;
}

/**
 * Looks for signs that part of another record has slipped in: a word of four or more digits, or a number with a leading zero.
 * Only words that start in these columns are looked at.
 */
function hasForeignNumber({ bytes, start, end }: Line, firstColumn: number, lastColumn: number): boolean {
  const last = Math.min(end, start + LAST_COLUMN);
  const lastStart = Math.min(last - 1, start + lastColumn);
  for (let first = start + firstColumn - 1; first < lastStart; first++) {
    // Either sign has a digit in its second place, so where there is a blank two columns can be passed at once.
    const second = bytes[first + 1] ?? SPACE;
    if (second === SPACE) first++;
    if (!isDigit(second) || bytes[first - 1] !== SPACE) continue;
    if (bytes[first] === ZERO && first + 2 <= start + LAST_WIND_COLUMN) return true;
    let at = first;
    while (at < last && isDigit(bytes[at] ?? SPACE)) at++;
    if (at - first >= 4 && at < start + LAST_COLUMN && (at === last || bytes[at] === SPACE)) return true;
  }
  return false;
}

/** The wind columns need no second look unless one of their numbers is odd. */
function isJoined(line: Line, hasOddNumber: boolean): boolean {
  if (line.bytes[line.start + FIRST_FREE_COLUMN - 1] !== SPACE) return true;
  const resume = hasOddNumber ? FIRST_WIND_COLUMN : LAST_WIND_COLUMN;
  return hasForeignNumber(line, FIRST_FREE_COLUMN, FIRST_WIND_COLUMN - 1) || hasForeignNumber(line, resume, LAST_COLUMN);
}

/** Tells a sensor that gave nothing, and a good wind that is lost with its peak, from other letters among the winds. */
function causeOfLetters(line: Line): Cause {
  const words = line.text(FIRST_WIND_COLUMN, LAST_WIND_COLUMN - FIRST_WIND_COLUMN + 1).trim();
  if (!/^(M|\d+)( +(M|\d+)){0,3}$/.test(words)) return 'stray';
  const [degrees = Number.NaN, knots = Number.NaN] = words.split(/ +/).map(Number);
  return degrees <= 360 && knots < TOO_MANY_KNOTS ? 'peak' : 'missing';
}

function wind(line: Line): Wind | Cause {
  const { bytes, start, end } = line;
  const last = Math.min(end, start + LAST_WIND_COLUMN);
  // The numbers pass through these four from right to left.
  let degrees = 0;
  let knots = 0;
  let peakDegrees = 0;
  let peakKnots = 0;
  let count = 0;
  let hasOddNumber = false;
  let digitColumns = 0;
  for (let at = start + FIRST_WIND_COLUMN - 1, bit = 1; at < last; at++, bit <<= 1) {
    const byte = bytes[at] ?? SPACE;
    if (byte === SPACE) continue;
    if (!isDigit(byte)) return causeOfLetters(line);
    if ((digitColumns & (bit >> 1)) === 0) {
      count++;
      degrees = knots;
      knots = peakDegrees;
      peakDegrees = peakKnots;
      peakKnots = 0;
    } else if (peakKnots === 0 || peakKnots >= 100) hasOddNumber = true;
    peakKnots = Math.min(peakKnots * 10 + byte - ZERO, 9999);
    digitColumns |= bit;
  }
  if (count < 4 && line.length < SHORTEST) return line.paddedLength > LAST_WIND_COLUMN && count === 0 ? 'missing' : 'cut';
  if (count === 0) return 'missing';
  const reachesEdge = digitColumns >> (LAST_WIND_COLUMN - FIRST_WIND_COLUMN) !== 0;
  if (count !== 4 || reachesEdge || !fillsFields(digitColumns)) return 'shifted';
  if (isJoined(line, hasOddNumber)) return 'joined';
  if (degrees > 360 || peakDegrees > 360 || knots >= TOO_MANY_KNOTS) return 'range';
  return peakKnots >= TOO_MANY_KNOTS ? 'peak' : windOf(degrees, knots);
}

export const ONE_MINUTE: RecordKind = {
  name: 'one-minute',
  keyword: 'DATAFILE',
  wind,
  utcMinute: (line) => minuteOfDay(line, 26),
};
