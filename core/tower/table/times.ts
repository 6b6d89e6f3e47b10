/** Reads a row's time, and takes it from the logger's clock to UTC. Times are minutes since 1970. */

import { dayNumber, fullYear, USUAL_YEAR } from '../../observations/calendar.ts';
import { MISSING, parseNumber } from '../../text/numbers.ts';
import type { WrittenDate } from '../../text/timestamps.ts';
import { CLOCK_MARK, DATE_MARK, findStamp, offsetOf } from '../../text/timestamps.ts';
import type { DateOrder } from '../date-order.ts';
import { dayOfDate } from '../date-order.ts';
import type { TimeColumns } from './description.ts';

const DAY_MINUTES = 1440;

/** An hour from 0 to 24, or as 100 to 2400 with its minutes. `inHundreds` settles what 15 means. */
function minutesOfNumber(word: string, inHundreds: boolean): number {
  const value = /^\d{1,4}$/.test(word) ? Number(word) : MISSING;
  if (!inHundreds && word.length < 3) return value * 60;
  return value % 100 < 60 ? Math.floor(value / 100) * 60 + (value % 100) : MISSING;
}

export interface WrittenTime {
  readonly minute: number;
  readonly utcOffset?: number | undefined;
}

function fromNumbers(
  [year = '', month = '', dayOfMonth = '', hour = '', minute]: readonly string[],
  isSubHourly: boolean,
): WrittenTime {
  const day = dayNumber(fullYear(Number(year), USUAL_YEAR), Number(month), Number(dayOfMonth));
  const clock = findStamp(hour).clock?.minutes ?? minutesOfNumber(hour, isSubHourly && minute === undefined);
  const minutes = clock + (minute === undefined ? 0 : parseNumber(minute));
  return { minute: day * DAY_MINUTES + (minutes <= DAY_MINUTES ? minutes : MISSING) };
}

/** The minute is missing where the cells are no time. `seen` hears of each date, such as 4/5/2020, that needs `order`. */
export function readTime(
  cells: readonly string[],
  order: DateOrder,
  isSubHourly: boolean,
  seen: (date: WrittenDate) => void,
): WrittenTime {
  if (cells.length > 3) return fromNumbers(cells, isSubHourly);
  const { rest, date, clock } = findStamp(cells.join(' '));
  if (!date) return { minute: MISSING };
  if (!date.isInOrder) seen(date);
  const other = rest.replace(DATE_MARK, '').replace(CLOCK_MARK, '').trim();
  // A spreadsheet leaves out the time at midnight.
  const unwritten = cells.length === 1 ? 0 : MISSING;
  const minutes = other === '' ? (clock?.minutes ?? unwritten) : minutesOfNumber(clock ? '' : other, isSubHourly);
  return {
    minute: dayOfDate(date, order) * DAY_MINUTES + (minutes <= DAY_MINUTES ? minutes : MISSING),
    utcOffset: clock?.utcOffset,
  };
}

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone: name }));
  } catch {
    return false;
  }
}

/** When clocks go back, an hour comes twice. The file's order tells which is which. */
function zoneClock(timeZone: string): (minute: number) => number {
  const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  const known = new Map<number, number>();
  const aheadAt = (minute: number): number => {
    const hour = Math.floor(minute / 60);
    const ahead = known.get(hour) ?? 60 * offsetOf(format.format(hour * 3_600_000).replace(/.*GMT/, ''));
    known.set(hour, ahead);
    return ahead;
  };
  let last = Number.NEGATIVE_INFINITY;
  return (minute) => {
    const [before, after] = [minute - aheadAt(minute - DAY_MINUTES), minute - aheadAt(minute + DAY_MINUTES)];
    const fitting = [before, after].filter((utc) => utc + aheadAt(utc) === minute);
    last = fitting.find((utc) => utc > last) ?? fitting[0] ?? before;
    return last;
  };
}

export function clockToUtc(clock: TimeColumns['clock'], utcOffset: number): (minute: number) => number {
  if (typeof clock === 'string' && clock !== 'standard') return zoneClock(clock);
  return (minute) => minute - 60 * (clock === 'standard' ? utcOffset : clock);
}
