/** Chooses each hour's wind, ground, temperature and cloud cover from what its sources observed. */

import type { Ground } from '../deck/site.ts';
import type { Log } from '../messages/log.ts';
import { calendarDate, dayOfYear } from '../observations/calendar.ts';
import type { MergedDay } from '../observations/merged-day.ts';
import type { Reading } from './gap-filling.ts';
import { type ObservedHour, observedHours } from './observed-day.ts';
import { NO_WIND, type ReferenceWind } from './prepared-hour.ts';
import { groundFor, withOwnSurface } from './sectors.ts';
import type { Setting } from './setting.ts';
import { observedCloud, observedTemperature } from './weather.ts';
import { airportWind, FIRST_ONE_MINUTE_DAY, LEAST_SPEED, oneMinuteWind, towerWind } from './wind.ts';

export interface ChosenDay {
  readonly merged: MergedDay;
  /** With the surface characteristics of this day's year. */
  readonly setting: Setting;
  readonly observed: readonly ObservedHour[];
  /** If not, the lists below are empty. */
  readonly hasData: boolean;
  readonly winds: ReferenceWind[];
  readonly grounds: Ground[];
  readonly temperatures: Reading[];
  readonly clouds: Reading[];
  /** One-minute winds below THRESH_1MIN. */
  belowThreshold: number;
}

/** What becomes of a calm at the tower when the airport has no steady wind to put in its place. */
function lingeringCalm(
  calm: ReferenceWind,
  other: ReferenceWind | undefined,
  seen: ObservedHour,
  isMinuteDay: boolean,
): ReferenceWind {
  if (other?.speed === 0) return { ...calm, height: other.height };
  if (isMinuteDay)
    return other ? { ...other, overOwnGround: true } : { ...calm, source: 'none', speed: LEAST_SPEED, unusable: true };
  return other ? { ...calm, speed: seen.airport.windSpeed, direction: other.direction, unusable: true } : calm;
}

/** The tower's wind; where that is missing or calm, the one-minute wind, and then the airport's hourly report (guide 5.7.1). */
function chooseWind(seen: ObservedHour, month: number, dayInYear: number, chosen: ChosenDay, log: Log): ReferenceWind {
  const { setting, merged } = chosen;
  const { tower, airport, oneMinute } = seen;
  const { rules, preparation } = setting;
  const own = tower.levels.length > 0 ? towerWind(tower.levels, month, setting) : NO_WIND;
  if (own.speed > 0 || !preparation.methods.useAirport) return own;
  const mean = oneMinuteWind(oneMinute, setting);
  if (mean === 'slow') chosen.belowThreshold++;
  if (typeof mean === 'object' && merged.day < FIRST_ONE_MINUTE_DAY && !rules.slowOneMinuteIsCalm) {
    log.note(
      'W98',
      `One-minute winds from before 2000 are not used, nor is the report of that hour; hour ${airport.hour}`,
      merged.day,
    );
    return own;
  }
  const wind: ReferenceWind | undefined =
    mean === 'slow' && rules.slowOneMinuteIsCalm
      ? { source: 'one-minute', speed: 0, direction: 0, height: preparation.anemometerHeight, asos: true }
      : typeof mean === 'object'
        ? mean
        : airportWind(airport, dayInYear, setting);
  if (own.source === 'tower' && rules.calmTowerLingers && !(wind && wind.direction > 0))
    return lingeringCalm(own, wind, seen, merged.oneMinute.length > 0);
  if (!wind || (wind.speed === 0 && own.source === 'tower')) return own;
  if (setting.layout && wind.speed > 0)
    log.note('I81', `The reference wind is the ${wind.source} wind; hour ${airport.hour}`, merged.day);
  return wind;
}

export function chooseDay(merged: MergedDay, setting: Setting, log: Log): ChosenDay {
  const { rules, preparation } = setting;
  const observed = observedHours(merged, setting, log);
  const hasData =
    merged.tower.length > 0 ||
    merged.seemsObserved === true ||
    (merged.surface.length > 0 && (preparation.methods.useAirport || rules.skipsUnreportedHours));
  const chosen: ChosenDay = {
    merged,
    setting,
    observed,
    hasData,
    winds: [],
    grounds: [],
    temperatures: [],
    clouds: [],
    belowThreshold: 0,
  };
  if (!hasData) return chosen;
  const { month } = calendarDate(merged.day);
  const dayInYear = dayOfYear(merged.day);
  observed.forEach((seen) => {
    const wind = chooseWind(seen, month, dayInYear, chosen, log);
    const ground = withOwnSurface(groundFor(wind, month, setting), wind, seen.tower.water);
    chosen.winds.push(wind);
    chosen.grounds.push(ground);
    chosen.temperatures.push(observedTemperature(seen, ground.roughness, setting));
    chosen.clouds.push(observedCloud(seen));
  });
  return chosen;
}
