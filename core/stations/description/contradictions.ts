/** Finds fields of station.json that are each sound, but do not fit together. */

import { clockDifference, usualClockShift } from '../../observations/station.ts';
import { RULES } from '../../rules.ts';
import type { Fault } from './fields.ts';
import type { Description } from './schema.ts';
import { towerFaults } from './tower-faults.ts';
import { variantsOf } from './variants.ts';

/** Clocks that are further apart than this come from a wrong sign. */
const MOST_HOURS_APART = 3;
const SIGNS = 'Both are negative west of Greenwich.';

function backwardYears({ firstYear, lastYear = firstYear }: Description): Fault[] {
  return lastYear < firstYear ? [{ field: 'lastYear', text: 'is before firstYear. Correct one of them.' }] : [];
}

function repeatedVariants(station: Description): Fault[] {
  const names = variantsOf(station).map(({ name }) => name);
  return new Set(names).size < names.length ? [{ field: 'variants', text: 'has a name twice. Give each its own.' }] : [];
}

function strangeClock({ utcOffset, surface: { longitude } }: Description): Fault[] {
  const usual = -usualClockShift(longitude);
  if (clockDifference(utcOffset, usual) <= MOST_HOURS_APART) return [];
  return [{ field: 'utcOffset', text: `is ${utcOffset}, but a longitude of ${longitude} usually has ${usual}. ${SIGNS}` }];
}

function mirroredLongitudes({ surface, upperAir, secondUpperAir, tower }: Description): Fault[] {
  return Object.entries({ upperAir, secondUpperAir, tower }).flatMap(([group, { longitude } = surface]) => {
    const hoursApart = clockDifference(usualClockShift(longitude), usualClockShift(surface.longitude));
    if (longitude * surface.longitude >= 0 || hoursApart <= MOST_HOURS_APART) return [];
    return [{ field: `${group}.longitude`, text: `is ${longitude}, but that of surface is ${surface.longitude}. ${SIGNS}` }];
  });
}

function secondWithoutRoom({ secondUpperAir, rules }: Description): Fault[] {
  const text = `cannot be used under the rules of ${rules}, whose merge file has no room for it. Remove it, or rules.`;
  return secondUpperAir && rules && RULES[rules].stageCount === 3 ? [{ field: 'secondUpperAir', text }] : [];
}

export function contradictions(station: Description): Fault[] {
  return [backwardYears, repeatedVariants, strangeClock, mirroredLongitudes, secondWithoutRoom, towerFaults].flatMap((check) =>
    check(station),
  );
}
