/** What the two-stage versions make of the hours and days for which a tower has no record. */

import type { Period } from '../observations/calendar.ts';
import { gapsIn, spanOf } from '../observations/coverage.ts';
import { datesInHeader } from '../stage-files/header.ts';
import type { SourceFile } from '../stage-files/stage-file.ts';
import { towerHour } from '../tower/layout.ts';

/** The first of the tower's own dates. A QAOUT file is read only from the job's first day on. */
function firstDayOf({ header, records, source }: SourceFile<'ONSITE'>, { first }: Period): number {
  const own = datesInHeader(header, 'ONSITE')?.first ?? records[0]?.day ?? first;
  return source.data ? own : Math.max(first, own);
}

/** Those of hour 1 on the tower's first day. */
export function usualHeights(tower: SourceFile<'ONSITE'>, dates: Period): number[] {
  const first = firstDayOf(tower, dates);
  const record = tower.records.find(({ day, hour }) => day === first && hour === 1);
  return towerHour(tower.source.layout, record).levels.map(({ height }) => height);
}

/** As the two-stage versions read a tower's QAOUT file, they take the first day of each gap that ends for a day with data. */
export function firstDaysOfGaps(tower: SourceFile<'ONSITE'> | undefined, dates: Period): Set<number> {
  if (!tower?.isNamed || tower.source.data) return new Set();
  const days = new Set(tower.records.map(({ day }) => day).filter((day) => day <= dates.last));
  const gaps = gapsIn(days, { first: firstDayOf(tower, dates), last: spanOf(days).last });
  return new Set(gaps.map(({ first }) => first));
}
