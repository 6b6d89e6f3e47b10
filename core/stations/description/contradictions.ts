/** Finds fields of station.json that are each sound, but do not fit together. */

import { clockDifference, usualClockShift } from '../../observations/station.ts';
import { RULES } from '../../rules.ts';
import { keysOf } from '../../text/keys.ts';
import type { Fault } from './fields.ts';
import type { Description } from './schema.ts';
import { homeOf } from './schema.ts';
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

function strangeClock(station: Description): Fault[] {
  const [{ utcOffset }, { longitude }] = [station, homeOf(station)];
  const usual = -usualClockShift(longitude);
  if (clockDifference(utcOffset, usual) <= MOST_HOURS_APART) return [];
  return [{ field: 'utcOffset', text: `is ${utcOffset}, but a longitude of ${longitude} usually has ${usual}. ${SIGNS}` }];
}

function mirroredLongitudes({ surface, upperAir, secondUpperAir, tower }: Description): Fault[] {
  if (!surface) return [];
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

/** COARE needs no airport, soundings or ground. */
function absentParts(station: Description): Fault[] {
  const { tower, oneMinute, download, secondUpperAir, nonRegulatory } = station;
  const isOnLand = typeof tower?.overWater !== 'object';
  const needed = {
    surface: isOnLand || oneMinute || download,
    upperAir: isOnLand || secondUpperAir || download,
    surfaceCharacteristics: isOnLand,
  };
  const ground = (tower ?? station).surfaceCharacteristics;
  const { dry, wet } = nonRegulatory?.rainfallBowen ?? {};
  const needsFiles = nonRegulatory?.rainfallBowen && (typeof ground === 'string' || dry || wet);
  const fields = [
    ...keysOf(needed).filter((field) => needed[field] && !station[field]),
    tower && isOnLand && !ground && 'tower.surfaceCharacteristics',
    needsFiles && !dry && 'nonRegulatory.rainfallBowen.dry',
    needsFiles && !wet && 'nonRegulatory.rainfallBowen.wet',
  ];
  return fields.flatMap((field) => (field ? { field, text: 'is missing. Add it.' } : []));
}

export function contradictions(station: Description): Fault[] {
  const absent = absentParts(station);
  if (absent.length > 0) return absent;
  return [backwardYears, repeatedVariants, strangeClock, mirroredLongitudes, secondWithoutRoom, towerFaults].flatMap((check) =>
    check(station),
  );
}
