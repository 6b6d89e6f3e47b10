/** Finds the hours of a tower that EPA's program would read or average otherwise. */

import type { DepartureName } from '../messages/departures.ts';
import type { Log } from '../messages/log.ts';
import type { Stamp } from '../observations/calendar.ts';
import { hourEnding, instant } from '../observations/calendar.ts';
import { isPresent, MISSING } from '../text/numbers.ts';
import type { TowerHourGroup } from './averaging.ts';
import type { TowerLayout } from './layout.ts';

/** EPA's program takes a sum this near a variable's code for missing values to be no sum at all. */
const CODE_TOLERANCE = 0.01;

function sumHitsCode({ observations }: TowerHourGroup, { columns }: TowerLayout): boolean {
  const first = observations[0];
  return columns.some(
    ({ index, range, variable }) =>
      variable.combine === 'root-mean-square' &&
      Math.abs((first?.values[index] ?? MISSING) ** 2 - range.missing) < CODE_TOLERANCE,
  );
}

/** `shift` takes the tower's clock to local standard time. */
export function watchTower(hours: readonly TowerHourGroup[], layout: TowerLayout, shift: number, log: Log): void {
  const isSubHourly = layout.observationsPerHour > 1;
  const depart = (name: DepartureName, stamp: Stamp): void => log.depart(name, hourEnding(instant(stamp) - shift));
  hours.forEach((hour, index) => {
    for (const { departure } of hour.observations) if (departure) depart(departure, hour);
    if (sumHitsCode(hour, layout)) depart('sum-equals-code', hour);
    if (!isSubHourly) return;
    const first = hour.observations[0];
    const before = hours[index - 1];
    if (first?.yearInFull) depart('tower-year', hour);
    // Such a record is added to the hour that was being summed.
    if (before && first && first.minute % 60 === 0) for (const stamp of [before, hour]) depart('tower-gap', stamp);
    if (index === 1 && before?.observations[0]?.minute === instant(before ?? hour) * 60 && !first?.values.every(isPresent))
      depart('tower-first-hour', hour);
  });
}
