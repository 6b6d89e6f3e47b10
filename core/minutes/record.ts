/** What NOAA's one-minute (DSI-6405) and five-minute (DSI-6401) records share: their start, and the ways in which they fail. */
import { dayNumber } from '../observations/calendar.ts';
import type { Line } from '../text/line.ts';
import { MISSING } from '../text/numbers.ts';

const ZERO = 48;

export const MINUTES_PER_DAY = 1440;
/** A speed from here up is taken for a fault. */
export const TOO_MANY_KNOTS = 50;

/** Why a record gives no wind. */
export const CAUSES = {
  start: 'no station number or time',
  cut: 'cut short',
  stray: 'stray characters among the winds',
  joined: 'numbers run together or misplaced',
  shifted: 'winds outside their columns',
  range: 'direction over 360, or 50 knots or more',
  missing: 'no wind reported',
  peak: 'peak missing, or 50 knots or more',
  calm: 'five-minute calm',
  variable: 'five-minute variable direction',
  corrected: 'five-minute report marked COR',
} as const;

export type Cause = keyof typeof CAUSES;

const GARBLED: ReadonlySet<Cause> = new Set<Cause>(['start', 'cut', 'stray', 'joined', 'shifted', 'range']);

/** The record is damaged. The other causes are sound records that the method does not use. */
export function isGarbled(cause: Cause): boolean {
  return GARBLED.has(cause);
}

/** A direction and a speed in 15 bits, so that years of minutes fit in memory. Never 0, which stands for no wind. */
export type Wind = number;

export function windOf(degrees: number, knots: number): Wind {
  return ((degrees + 1) << 6) | knots;
}

export function degreesOf(wind: Wind): number {
  return (wind >> 6) - 1;
}

export function knotsOf(wind: Wind): number {
  return wind & 63;
}

export interface RecordKind {
  readonly name: 'one-minute' | 'five-minute';
  /** The list of a control file that takes such files. */
  readonly keyword: string;
  /** `minute` is the record's time. */
  wind(line: Line, minute: number): Wind | Cause;
  /** The record's UTC time of day in minutes, or NaN. */
  utcMinute(line: Line): number;
}

/** As `line.digits`, but in whole-number arithmetic, which counts at half a million records a year. It gives -1 for NaN. */
function digitsAt({ bytes, start, end }: Line, column: number, width: number): number {
  const last = start + column - 1 + width;
  if (last > end) return -1;
  let value = 0;
  for (let at = last - width; at < last; at++) {
    const digit = (bytes[at] ?? 0) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** -1 if the record does not start with a number. */
export function wbanOf(line: Line): number {
  return digitsAt(line, 1, 5);
}

/** With its five digits. */
export function wbanText(wban: number): string {
  return String(wban).padStart(5, '0');
}

export function callSignOf(line: Line): string {
  return line.text(6, 4).replace(/\W/g, ' ').trim();
}

/** Minutes since midnight from hhmm, or NaN. */
export function minuteOfDay(line: Line, column: number): number {
  const time = digitsAt(line, column, 4);
  const hour = (time / 100) | 0;
  const minute = time % 100;
  return time >= 0 && hour < 24 && minute < 60 ? hour * 60 + minute : MISSING;
}

/** Reads records' local standard time, and works out each date only once. */
export class RecordClock {
  #date = -1;
  #day = MISSING;

  /** Minutes since 1970, or NaN. */
  minuteOf(line: Line): number {
    const date = digitsAt(line, 14, 8);
    if (date !== this.#date) {
      this.#date = date;
      this.#day = dayNumber(line.digits(14, 4), line.digits(18, 2), line.digits(20, 2));
    }
    return this.#day * MINUTES_PER_DAY + minuteOfDay(line, 22);
  }
}

/** The hours by which the station's clock is behind UTC, as on LOCATION: 6 in Dallas, -10 on Guam. NaN if the record does not say. */
export function hoursBehindUtc(line: Line, kind: RecordKind): number {
  const hours = ((kind.utcMinute(line) - minuteOfDay(line, 22) + MINUTES_PER_DAY) % MINUTES_PER_DAY) / 60;
  if (!Number.isInteger(hours)) return MISSING;
  return hours > 12 ? hours - 24 : hours;
}
