/** Lays a day's reports out as 24 hours. */
import type { Log } from '../messages/log.ts';
import { calendarDate } from '../observations/calendar.ts';
import type { MergedDay, TowerRecord } from '../observations/merged-day.ts';
import { emptySurfaceHour, type OneMinuteWind, type SurfaceHour } from '../observations/surface-hour.ts';
import type { TowerHour } from '../observations/tower-hour.ts';
import { isPresent, MISSING } from '../text/numbers.ts';
import { type TowerLayout, towerHour } from '../tower/layout.ts';
import type { Setting } from './setting.ts';
import type { Observed } from './weather.ts';

export interface ObservedHour extends Observed {
  readonly oneMinute: OneMinuteWind | undefined;
}

const NO_TOWER = towerHour(undefined, undefined);

const NO_RECORDS = Array.from({ length: 24 }, () => undefined);

export function byHour<T extends { hour: number }>(records: readonly T[]): (T | undefined)[] {
  const hours: (T | undefined)[] = NO_RECORDS.slice();
  for (const record of records) hours[record.hour - 1] = record;
  return hours;
}

/** Levels whose heights do not rise cannot be trusted. A missing height counts as higher than any. */
function checkedTowerHour(layout: TowerLayout, record: TowerRecord | undefined, prognostic: boolean, log: Log): TowerHour {
  const hour = towerHour(layout, record);
  // Over land, a weather model's own u* and cloud are not used.
  if (prognostic && !layout.overWater) [hour.frictionVelocity, hour.cloud] = [MISSING, MISSING];
  const falls = hour.levels.some(
    ({ height }, index) => index > 0 && isPresent(height) && !(height >= (hour.levels[index - 1]?.height ?? 0)),
  );
  if (!falls) return hour;
  log.note('W50', `The tower's heights do not rise, so all its levels are left out; hour ${record?.hour}`, record?.day);
  return { ...hour, levels: towerHour(layout, undefined).levels };
}

/** For a day that lacks one report. EPA's program marks an absent hour by a year of 00, so in 2000 hour 24 always seems to be it. */
function copyLastHour(reports: (SurfaceHour | undefined)[], day: number, log: Log): void {
  const [lastButOne, last] = reports.slice(22);
  if (last && calendarDate(day).year % 100 !== 0) return;
  reports[23] = lastButOne && { ...lastButOne, hour: 24 };
  const text = last
    ? "The airport's hour 24 gives way to a copy of hour 23, as in EPA's program for the year 00"
    : "The airport's hour 24, the only one absent, is a copy of hour 23";
  log.note('I70', text, day);
}

export function observedHours(
  { day, surface, oneMinute, tower }: MergedDay,
  { layout, rules, prognostic }: Setting,
  log: Log,
): ObservedHour[] {
  const reports = byHour(surface);
  const winds = byHour(oneMinute);
  const records = byHour(tower);
  if (rules.copiesLastHour && surface.length === 23) copyLastHour(reports, day, log);

  return reports.map((report, index) => ({
    airport: report ?? emptySurfaceHour(day, index + 1),
    tower: layout ? checkedTowerHour(layout, records[index], prognostic, log) : NO_TOWER,
    airportReported: report !== undefined || oneMinute.length > 0,
    towerReported: records[index] !== undefined,
    oneMinute: winds[index],
  }));
}
