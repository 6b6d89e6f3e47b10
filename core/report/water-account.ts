/** Over water: by month, how much warmer the air is than the sea, and how rough the sea is. */

import { byHour } from '../hourly/observed-day.ts';
import type { PreparedHour } from '../hourly/prepared-hour.ts';
import { isoDate } from '../observations/calendar.ts';
import type { MergedDay } from '../observations/merged-day.ts';
import { ZERO_CELSIUS } from '../observations/units.ts';
import { isPresent, MISSING } from '../text/numbers.ts';
import type { TowerLayout } from '../tower/layout.ts';
import { towerHour } from '../tower/layout.ts';

export interface WaterMonth {
  /** As 2020-06. */
  readonly month: string;
  /** Those with fluxes, and of them the convective ones. */
  hours: number;
  convective: number;
  /** The air's temperature less the sea's, in K, over the hours that have both. */
  readonly difference: Spread;
  /** m */
  readonly roughness: Spread;
}

export interface Spread {
  count: number;
  sum: number;
  least: number | null;
  most: number | null;
}

function widen(spread: Spread, value: number): void {
  if (!isPresent(value)) return;
  spread.count++;
  spread.sum += value;
  spread.least = Math.min(spread.least ?? value, value);
  spread.most = Math.max(spread.most ?? value, value);
}

/** Days come in order. */
export function addWaterDay(
  months: WaterMonth[],
  { day, tower }: MergedDay,
  hours: readonly PreparedHour[],
  layout: TowerLayout,
): void {
  const [name, last] = [isoDate(day).slice(0, 7), months.at(-1)];
  const empty = (): Spread => ({ count: 0, sum: 0, least: null, most: null });
  const month = last?.month === name ? last : { month: name, hours: 0, convective: 0, difference: empty(), roughness: empty() };
  if (month !== last) months.push(month);
  const records = byHour(tower);
  for (const [index, hour] of hours.entries()) {
    if (!isPresent(hour.obukhovLength)) continue;
    month.hours++;
    if (hour.obukhovLength < 0) month.convective++;
    widen(
      month.difference,
      hour.temperature - ZERO_CELSIUS - (towerHour(layout, records[index]).water?.seaTemperature ?? MISSING),
    );
    widen(month.roughness, hour.roughness);
  }
}
