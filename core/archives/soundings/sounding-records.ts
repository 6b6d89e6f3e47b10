/** What the readers of soundings have in common. */
import type { Sounding } from '../../observations/sounding.ts';
import { MISSING, nearestInteger, orElse } from '../../text/numbers.ts';
import type { Entry } from '../reading/format.ts';
import type { Survey } from '../reading/survey.ts';

/**
 * Gives each sounding's ground in m, from its lowest level's height and pressure. Without a height, that is the last one
 * seen, or LOCATION's elevation, or the height of the pressure in the standard atmosphere.
 */
export function groundFinder({ givenElevation }: Survey): (height: number, pressure: number) => number {
  let last = MISSING;
  return (height, pressure) => {
    last = orElse(height, last);
    return orElse(last, nearestInteger(orElse(givenElevation, (288.15 / 0.0065) * (1 - (pressure / 1013.25) ** (1 / 5.255)))));
  };
}

export function firstOfEachTime(entries: readonly Entry<Sounding>[], { log }: Survey): Entry<Sounding>[] {
  return entries.filter(({ minute, value: { day, hour } }, index) => {
    const repeats = entries[index - 1]?.minute === minute;
    if (repeats) log.note('W36', `A second sounding of hour ${hour} is left out`, day);
    return !repeats;
  });
}
