/** Counts calm and missing hours as AERMOD does. */

import type { PreparedHour, ReferenceWind } from '../hourly/prepared-hour.ts';
import { calendarDate, hoursInMonths } from '../observations/calendar.ts';
import { isPresent } from '../text/numbers.ts';

export interface HourCounts {
  hours: number;
  calm: number;
  missing: number;
}

export interface Quarter extends HourCounts {
  readonly year: number;
  readonly quarter: number;
}

export interface Completeness extends HourCounts {
  readonly quarters: Quarter[];
}

/** The first thing that an hour lacks. */
export type Lack = 'wind speed' | 'wind direction' | 'temperature' | 'cloud cover' | 'turbulence' | 'convective height';

/** Another program's file may not say where a wind came from. */
export type WindSource = ReferenceWind['source'] | 'unknown';

export type JudgedHour = { readonly wind: Omit<ReferenceWind, 'source'> & { readonly source: WindSource } } & Pick<
  PreparedHour,
  'temperature' | 'cloud' | 'frictionVelocity' | 'obukhovLength' | 'mechanicalHeight' | 'convectiveHeight' | 'convectiveVelocity'
>;

/** Reviewers ask that at most a tenth of each quarter be missing. */
export function isCompleteEnough({ hours, missing }: Omit<HourCounts, 'calm'>): boolean {
  return missing * 10 <= hours;
}

/** Rounded down, so that a quarter that fails never shows 90.0 %. */
export function completeShare({ hours, missing }: Omit<HourCounts, 'calm'>): string {
  return `${(Math.floor((1000 * (hours - missing)) / hours) / 10).toFixed(1)} %`;
}

export function quarterName({ year, quarter }: Quarter): string {
  return `${year} Q${quarter}`;
}

/** Whether the file has a line for each of its hours. */
export function isWholeQuarter({ year, quarter, hours }: Quarter): boolean {
  return hours >= hoursInMonths(year, 3 * quarter - 2, 3 * quarter);
}

/** A sentence on the quarters that are not whole. It is empty if there is none. */
export function describeParts({ quarters }: Completeness): string {
  const parts = quarters.filter((quarter) => !isWholeQuarter(quarter)).map(quarterName);
  return parts.length > 0 ? `The file has only a part of ${parts.join(' and of ')}, and a part cannot pass.` : '';
}

export function worstQuarter({ quarters }: Completeness): Quarter | undefined {
  return quarters.toSorted((one, other) => other.missing / other.hours - one.missing / one.hours)[0];
}

/** As AERMOD judges an hour from the printed values, which also rejects 90 m/s and a u* of 9 m/s. */
export function judgeHour(hour: JudgedHour): Lack | 'calm' | 'usable' {
  const { wind, frictionVelocity, obukhovLength } = hour;
  if (wind.speed < 0.005) return 'calm';
  if (!(wind.speed < 89.995)) return 'wind speed';
  if (!(wind.direction > -8.95)) return 'wind direction';
  if (!isPresent(hour.temperature)) return 'temperature';
  if (!(frictionVelocity < 8.9995) || !isPresent(obukhovLength + hour.mechanicalHeight))
    return isPresent(hour.cloud) ? 'turbulence' : 'cloud cover';
  return obukhovLength < 0 && !isPresent(hour.convectiveHeight + hour.convectiveVelocity) ? 'convective height' : 'usable';
}

/** Counts calm and missing hours by calendar quarter. Hours come in order. */
export class CompletenessCounter {
  readonly completeness: Completeness = { hours: 0, calm: 0, missing: 0, quarters: [] };
  readonly lacks = new Map<Lack, number>();

  addDay(day: number, hours: readonly JudgedHour[]): void {
    const { year, month } = calendarDate(day);
    const quarter = Math.ceil(month / 3);
    const { quarters } = this.completeness;
    let current = quarters.at(-1);
    if (current?.year !== year || current.quarter !== quarter) {
      current = { year, quarter, hours: 0, calm: 0, missing: 0 };
      quarters.push(current);
    }
    let calm = 0;
    let missing = 0;
    for (const hour of hours) {
      const verdict = judgeHour(hour);
      if (verdict === 'calm') calm++;
      else if (verdict !== 'usable') {
        missing++;
        this.lacks.set(verdict, (this.lacks.get(verdict) ?? 0) + 1);
      }
    }
    add(this.completeness, hours.length, calm, missing);
    add(current, hours.length, calm, missing);
  }
}

function add(counts: HourCounts, hours: number, calm: number, missing: number): void {
  counts.hours += hours;
  counts.calm += calm;
  counts.missing += missing;
}

/** What the surface file tells of an hour. */
export type FiguredHour = JudgedHour &
  Pick<PreparedHour, 'hour' | 'heatFlux' | 'roughness' | 'precipitation' | 'cloudFilled' | 'temperatureFilled'>;

export const SEASONS = ['Dec–Feb', 'Mar–May', 'Jun–Aug', 'Sep–Nov'] as const;
export const COMPASS = [
  'N',
  'NNE',
  'NE',
  'ENE',
  'E',
  'ESE',
  'SE',
  'SSE',
  'S',
  'SSW',
  'SW',
  'WSW',
  'W',
  'WNW',
  'NW',
  'NNW',
] as const;
