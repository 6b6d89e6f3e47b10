/** Each month's temperature, precipitation and wind, and the extremes of the period. It is plain JSON. */

import type { FiguredHour } from '../aermod/completeness.ts';
import { calendarDate } from '../observations/calendar.ts';

export interface Total {
  sum: number;
  /** Those that have a value. */
  hours: number;
}

export interface MonthOfWeather {
  readonly year: number;
  readonly month: number;
  /** In K, mm and m/s. */
  readonly temperature: Total;
  readonly precipitation: Total;
  readonly windSpeed: Total;
}

/** `at` is the first instant that has the value. */
export interface Extreme {
  readonly value: number;
  readonly at: number;
}

export type ExtremeKind = 'warmest' | 'coldest' | 'windiest' | 'wettest' | 'convectiveHeight' | 'mechanicalHeight';

export interface Climate {
  readonly months: MonthOfWeather[];
  readonly extremes: { [Kind in ExtremeKind]?: Extreme | undefined };
}

function count(total: Total, value: number): void {
  if (!(value >= 0)) return;
  total.sum += value;
  total.hours++;
}

function higher(known: Extreme | undefined, value: number, at: number): Extreme | undefined {
  return value > (known?.value ?? 0) ? { value, at } : known;
}

function lower(known: Extreme | undefined, value: number, at: number): Extreme | undefined {
  return value < (known?.value ?? Number.POSITIVE_INFINITY) ? { value, at } : known;
}

function monthOf({ months }: Climate, day: number): MonthOfWeather {
  const { year, month } = calendarDate(day);
  const last = months.at(-1);
  if (last?.year === year && last.month === month) return last;
  const none = (): Total => ({ sum: 0, hours: 0 });
  const next = { year, month, temperature: none(), precipitation: none(), windSpeed: none() };
  months.push(next);
  return next;
}

/** Days come in order. */
export function addClimateDay(climate: Climate, day: number, hours: readonly FiguredHour[]): void {
  const month = monthOf(climate, day);
  const { extremes } = climate;
  for (const { hour, temperature, precipitation, wind, convectiveHeight, mechanicalHeight } of hours) {
    const at = day * 24 + hour;
    count(month.temperature, temperature);
    count(month.precipitation, precipitation);
    count(month.windSpeed, wind.speed);
    extremes.warmest = higher(extremes.warmest, temperature, at);
    extremes.coldest = lower(extremes.coldest, temperature, at);
    extremes.windiest = higher(extremes.windiest, wind.speed, at);
    extremes.wettest = higher(extremes.wettest, precipitation, at);
    extremes.convectiveHeight = higher(extremes.convectiveHeight, convectiveHeight, at);
    extremes.mechanicalHeight = higher(extremes.mechanicalHeight, mechanicalHeight, at);
  }
}
