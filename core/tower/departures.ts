/** Finds the hours of a tower that EPA's program would read or average otherwise. */

import type { DepartureName } from '../messages/departures.ts';
import type { Log } from '../messages/log.ts';
import type { Stamp } from '../observations/calendar.ts';
import { hourEnding, instant } from '../observations/calendar.ts';
import type { Rules } from '../rules.ts';
import { isPresent, MISSING } from '../text/numbers.ts';
import type { TowerHourGroup } from './averaging.ts';
import { groupByHour } from './averaging.ts';
import type { TowerLayout } from './layout.ts';
import type { Observation } from './observation-reader.ts';

/** EPA's program takes a sum this near a variable's code for missing values to be no sum at all. */
const CODE_TOLERANCE = 0.01;

function sumHitsCode({ observations }: TowerHourGroup, { columns }: TowerLayout): boolean {
  const [first] = observations;
  return columns.some(
    ({ index, range, variable }) =>
      variable.combine === 'root-mean-square' &&
      Math.abs((first?.values[index] ?? MISSING) ** 2 - range.missing) < CODE_TOLERANCE,
  );
}

/** `shift` takes the tower's clock to local standard time. */
export function watchTower(
  observations: readonly Observation[],
  layout: TowerLayout,
  shift: number,
  rules: Rules,
  log: Log,
): void {
  const hours = groupByHour(observations, layout, rules);
  const isSubHourly = layout.observationsPerHour > 1;
  hours.forEach((hour, index) => {
    const depart = (name: DepartureName, stamp: Stamp = hour): void => log.depart(name, hourEnding(instant(stamp) - shift));
    for (const { departure } of hour.observations) if (departure) depart(departure);
    if (sumHitsCode(hour, layout)) depart('sum-equals-code');
    if (!isSubHourly) return;
    const [first, before] = [hour.observations[0], hours[index - 1]];
    if (first?.yearInFull) depart('tower-year');
    // Such a record is added to the hour that was being summed.
    if (before && first && first.minute % 60 === 0) for (const stamp of [before, hour]) depart('tower-gap', stamp);
    if (index === 1 && before?.observations[0]?.minute === instant(before ?? hour) * 60 && !first?.values.every(isPresent))
      depart('tower-first-hour');
  });
}
