/** Which of a station's years are tended. */

import type { Store } from '../../bucket/store.ts';
import type { Description } from '../../core/stations/description/schema.ts';
import type { Stock } from '../../core/stations/stock.ts';
import { yearsOf } from '../../core/stations/stock.ts';

/** A yearly run joins its year with those before it, up to so many in all. */
export const JOINED_YEARS = 5;

/** The years that the archives reach, and any later ones that have jobs from archives that are gone. */
export async function knownYears(store: Store, stock: Stock): Promise<number[]> {
  const years = yearsOf(stock);
  const hasJob = async (year: number): Promise<boolean> => (await store.folders(`results/${stock.id}-${year}-`)).length > 0;
  for (let year = (years.at(-1) ?? stock.station.firstYear) + 1; await hasJob(year); year++) years.push(year);
  return years;
}

export function ownYears({ firstYear, lastYear = Number.POSITIVE_INFINITY }: Description, years: readonly number[]): number[] {
  return years.filter((year) => year >= firstYear && year <= lastYear);
}

/** A yearly run's years, and those that they are joined with. */
export function joinedYears(station: Description, named: readonly number[]): number[] {
  const joined = ownYears(station, named).flatMap((last) => Array.from({ length: JOINED_YEARS }, (_, back) => last - back));
  return ownYears(station, [...new Set(joined)]).sort();
}
