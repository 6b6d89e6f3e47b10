/** A made-up record of precipitation and snow depth, as GHCN-Daily's file of one station. */
import { dayNumber, isoDate } from '../../core/observations/calendar.ts';
import { STATION } from './archives.ts';

/** `fall` gives a year's daily precipitation, in tenths of a mm. Snow lies from 1 January to 10 February. */
export function* dailyLines(
  firstYear: number,
  lastYear: number,
  fall = (year: number): number => 10 + ((7 * year) % 31),
): Generator<string> {
  for (let year = firstYear; year <= lastYear; year++) {
    for (let day = dayNumber(year, 1, 1); day <= dayNumber(year, 12, 31); day++) {
      const start = `USW000${STATION.wban},${isoDate(day).replaceAll('-', '')}`;
      yield `${start},TMAX,150,,,W,2400`;
      yield `${start},PRCP,${day === dayNumber(year, 2, 29) ? 0 : fall(year)},,,W,2400`;
      yield `${start},SNWD,${day <= dayNumber(year, 2, 10) ? 76 : 0},,,W,`;
    }
  }
}
