/** Appendix E.2: each day's Bowen ratio goes by the rain of the five days before. */

import { range, sum } from 'd3-array';
import type { Site } from '../../deck/site.ts';
import { periodOf, withSouthernSeasons } from '../../deck/site.ts';
import type { RainfallTrial } from '../../deck/trials.ts';
import { inputError } from '../../messages/message.ts';
import { calendarDate } from '../../observations/calendar.ts';
import type { MergedDay } from '../../observations/merged-day.ts';
import { isPresent, MISSING, orElse } from '../../text/numbers.ts';
import type { TowerLayout } from '../../tower/layout.ts';
import { towerHour } from '../../tower/layout.ts';
import { byHour } from '../observed-day.ts';
import type { Setting } from '../setting.ts';

export type Wetness = 'dry' | 'normal' | 'wet' | 'unknown';

const DAYS_BACK = 5;
/** Rain is counted only where this share of those days' hours has a record of it. */
const LEAST_RECORDED = 0.75;

/** A day's rain in mm, in the hours that have a record of it. */
export interface DayOfRain {
  readonly total: number;
  readonly hours: number;
}

/** The tower's gauge holds over the airport's. */
export function rainOf({ surface, tower }: MergedDay, layout: TowerLayout | undefined): DayOfRain {
  const [reports, records] = [byHour(surface), byHour(tower)];
  const amounts = range(24).map((index) => {
    const { gaugePrecipitation, precipitation } = towerHour(layout, records[index]);
    return orElse(gaugePrecipitation, orElse(precipitation, reports[index]?.precipitation ?? MISSING));
  });
  return { total: sum(amounts), hours: amounts.filter(isPresent).length };
}

function averagePerHour(day: number, averages: readonly number[]): number {
  const { year, month } = calendarDate(day);
  const daysInMonth = new Date(Date.UTC(year, month, 0)).getUTCDate();
  return (averages[month - 1] ?? 0) / daysInMonth / 24;
}

/** At least twice the average is wet, and under half is dry. The average is that of the hours that have a record. */
export function wetnessOf(day: number, rain: ReadonlyMap<number, DayOfRain>, averages: readonly number[]): Wetness {
  const before = range(day - DAYS_BACK, day).map((each) => ({ day: each, ...(rain.get(each) ?? { total: 0, hours: 0 }) }));
  if (sum(before, ({ hours }) => hours) < LEAST_RECORDED * DAYS_BACK * 24) return 'unknown';
  const fallen = sum(before, ({ total }) => total);
  const average = sum(before, (each) => each.hours * averagePerHour(each.day, averages));
  if (fallen > 0 && fallen >= 2 * average) return 'wet';
  return fallen < average / 2 ? 'dry' : 'normal';
}

/** The dry and the wet ground, where files give them. */
export type ExtremeSites = Partial<Record<'dry' | 'wet', Site>>;

export function withWetness(
  { site, rules, place }: Setting,
  wetness: 'dry' | 'wet',
  trial: RainfallTrial,
  extremes: ExtremeSites,
): Site {
  const isSouthern = rules.southernSeasons && place.latitude < 0;
  const given = extremes[wetness];
  const other = given && isSouthern ? withSouthernSeasons(given) : given;
  const ratioOf = (sector: number, month: number): number => {
    const key = `${periodOf(site, month + 1, isSouthern)} ${sector + 1}`;
    const ratio = other ? other.sectors[sector]?.months[month]?.bowenRatio : trial.ranges.get(key)?.[wetness];
    if (ratio !== undefined) return ratio;
    const lacking = other
      ? `BOWEN_FILES has no sector ${sector + 1}. Give its files the site's sectors.`
      : `BOWEN_RANGE ${key} is missing. Add it.`;
    throw inputError('E15', trial.place, `Each period and sector needs its dry and wet Bowen ratios, and ${lacking}`);
  };
  const sectors = site.sectors.map((sector, index) => ({
    ...sector,
    months: sector.months.map((ground, month) => ({ ...ground, bowenRatio: ratioOf(index, month) })),
  }));
  return { ...site, sectors };
}
