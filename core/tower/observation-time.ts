/** The time of an observation, from the numbers of its READ 1. */

import type { Stamp } from '../observations/calendar.ts';
import { dayNumber, fullYear } from '../observations/calendar.ts';
import { BadRecord } from '../text/line.ts';
import { isPresent, MISSING } from '../text/numbers.ts';
import type { Read, TimePart } from './layout.ts';

/** Where READ 1 has each part of the time; -1 for one that it lacks. */
export type TimePlaces = Readonly<Record<TimePart, number>>;

export function timePlacesOf({ items }: Read): TimePlaces {
  const place = (part: TimePart): number => items.lastIndexOf(part);
  return { OSYR: place('OSYR'), OSMO: place('OSMO'), OSDY: place('OSDY'), OSHR: place('OSHR'), OSMN: place('OSMN') };
}

function partAt(values: ArrayLike<number>, place: number): number {
  return place < 0 ? 0 : (values[place] ?? MISSING);
}

/** The time in the values of READ 1. */
export function timeOf(places: TimePlaces, values: ArrayLike<number>, nearYear: number): ObservationTime {
  const year = partAt(values, places.OSYR);
  const month = partAt(values, places.OSMO);
  const dayOfMonth = partAt(values, places.OSDY);
  const hour = partAt(values, places.OSHR);
  const minute = partAt(values, places.OSMN) === -9 ? 0 : partAt(values, places.OSMN);
  const day = year < 100 || (year >= 1800 && year < 2300) ? dayNumber(fullYear(year, nearYear), month, dayOfMonth) : MISSING;
  if (!isPresent(day) || year < 0) throw new BadRecord(`year ${year}, month ${month} and day ${dayOfMonth} are not a date`);
  if (!(Number.isInteger(hour) && hour >= 0 && hour <= 24 && Number.isInteger(minute) && minute >= 0 && minute <= 60)) {
    throw new BadRecord(`hour ${hour} and minute ${minute} are not a time`);
  }
  // As small integers, they take no room of their own and are quick as indexes.
  return { day: day | 0, hour: hour | 0, minute: ((day * 24 + hour) * 60 + minute) | 0, yearInFull: year >= 100 };
}

export interface ObservationTime extends Stamp {
  /** Since 1970. */
  readonly minute: number;
  readonly yearInFull: boolean;
}
