/** Takes each day through all the steps from its observations to AERMOD's hours. */

import type { ThermalProfile } from '../boundary-layer/mixing-height.ts';
import { hourlyElevations, solarDay } from '../boundary-layer/sun.ts';
import type { Log } from '../messages/log.ts';
import { dayOfYear, isoDate } from '../observations/calendar.ts';
import type { MergedDay } from '../observations/merged-day.ts';
import { SOUNDING_TOP } from '../observations/sounding.ts';
import { isPresent, MISSING, nearestInteger } from '../text/numbers.ts';
import { measures } from '../tower/layout.ts';
import { type ChosenDay, chooseDay } from './chosen-day.ts';
import { filledReading, NO_READING, type Reading, type Readings } from './gap-filling.ts';
import type { Morning, MorningFinder } from './mornings.ts';
import type { ObservedHour } from './observed-day.ts';
import { emptyPreparedHour, NO_WIND, type Note, type PreparedHour } from './prepared-hour.ts';
import { chooseProfile } from './profile.ts';
import type { Setting } from './setting.ts';
import type { SurfaceMethod } from './surface-method.ts';
import { humidity, precipitation, stationPressure } from './weather.ts';

/** Of hours, and of the days that had observations. */
export type Counts = Record<
  | 'calm'
  | 'variable'
  | 'cloudFilled'
  | 'temperatureFilled'
  | 'belowThreshold'
  | 'standInDifferences'
  | 'days'
  | 'daysWithSounding'
  | 'daysWithStandIn',
  number
>;

/** A morning whose sounding is from another day or from the second station. The dates are ISO dates. */
export interface StandIn {
  readonly morning: string;
  readonly station: string;
  readonly from: string;
}

/** In K: the mean of the day's temperatures if it has 18 or more. */
function typicalTemperature(readings: readonly Reading[]): number {
  const present = readings.map(({ value }) => value).filter(isPresent);
  return present.length >= 18 ? present.reduce((sum, value) => sum + value) / present.length : MISSING;
}

/** Turns merged days, in order, into AERMOD's hours. A day is handed over once the next is known, which may fill its last gaps. */
export class Preparer {
  readonly counts: Counts = {
    calm: 0,
    variable: 0,
    cloudFilled: 0,
    temperatureFilled: 0,
    belowThreshold: 0,
    standInDifferences: 0,
    days: 0,
    daysWithSounding: 0,
    daysWithStandIn: 0,
  };
  readonly standIns: StandIn[] = [];
  readonly #morningOf: MorningFinder;
  readonly #log: Log;
  readonly #take: (merged: MergedDay, hours: readonly PreparedHour[]) => void;
  readonly #method: SurfaceMethod;
  #yesterday: ChosenDay | undefined;
  #today: ChosenDay | undefined;
  #firstDay: ChosenDay | undefined;
  #lastHours: readonly PreparedHour[] = [];

  constructor(
    method: SurfaceMethod,
    morningOf: MorningFinder,
    log: Log,
    take: (merged: MergedDay, hours: readonly PreparedHour[]) => void,
  ) {
    this.#method = method;
    this.#morningOf = morningOf;
    this.#log = log;
    this.#take = take;
  }

  add(merged: MergedDay, setting: Setting): void {
    const tomorrow = chooseDay(merged, setting, this.#log);
    this.#firstDay ??= tomorrow;
    this.#advance(tomorrow);
  }

  finish(): void {
    this.#advance(undefined);
  }

  #advance(tomorrow: ChosenDay | undefined): void {
    const today = this.#today;
    this.#today = tomorrow;
    if (!today) return;
    this.#take(today.merged, this.#prepare(today, tomorrow));
    if (today.hasData || today.setting.rules.skipsUnreportedHours) this.#yesterday = today;
  }

  #emptyHours({ merged, observed, hasData, setting: { rules, layout, preparation, usualHeights } }: ChosenDay): PreparedHour[] {
    const later = rules.profilesReferenceTemperature && layout !== undefined;
    // The older rules give a day without data no heights, not even those of OSHEIGHTS.
    const heights = later ? usualHeights : [];
    return observed.map(({ airport, tower, towerReported }, index) => {
      const hour = emptyPreparedHour(merged.day, index + 1, tower.levels, airport.temperature);
      hour.showsAirport = preparation.methods.useAirport && !later;
      if (later ? !towerReported : !hasData)
        hour.levels = tower.levels.map((level, at) => ({ ...level, height: heights[at] ?? MISSING }));
      return hour;
    });
  }

  #prepare(today: ChosenDay, tomorrow: ChosenDay | undefined): PreparedHour[] {
    const { merged, setting } = today;
    const hours = this.#emptyHours(today);
    if (!today.hasData) {
      this.#log.note('W71', 'The day has no observations that can be used', merged.day);
      // The older rules leave the last day's precipitation standing.
      for (const [index, hour] of setting.rules.skipsUnreportedHours ? [] : hours.entries()) {
        hour.precipitation = this.#lastHours[index]?.precipitation ?? 0;
        hour.precipitationCode = this.#lastHours[index]?.precipitationCode ?? 0;
      }
      return hours;
    }
    this.counts.belowThreshold += today.belowThreshold;
    this.#fillHours(hours, today, tomorrow);
    this.#method.finishDay(hours, today, () => this.#morningProfile(today));
    this.#lastHours = hours;
    return hours;
  }

  #fillHours(hours: readonly PreparedHour[], today: ChosenDay, tomorrow: ChosenDay | undefined): void {
    const {
      setting,
      merged: { day },
    } = today;
    const { rules, place, sunShift } = setting;
    const sun = solarDay(place, sunShift, dayOfYear(day), rules);
    const eve =
      rules.followsSunAcrossDays && today !== this.#firstDay ? solarDay(place, sunShift, dayOfYear(day - 1), rules) : sun;
    const elevations = hourlyElevations(sun, eve);
    const seenTemperatures: Readings = [this.#yesterday?.temperatures ?? [], today.temperatures, tomorrow?.temperatures ?? []];
    const seenClouds: Readings = [this.#yesterday?.clouds ?? [], today.clouds, tomorrow?.clouds ?? []];
    const temperatures = today.temperatures.slice();
    let current = 0;
    const note: Note = (code, text) => this.#log.note(code, `${text}; hour ${current}`, day);
    hours.forEach((hour, index) => {
      current = hour.hour;
      const seen = today.observed[index];
      const ground = today.grounds[index];
      if (!seen || !ground) return;
      hour.wind = today.winds[index] ?? NO_WIND;
      hour.bowenRatio = ground.bowenRatio;
      hour.roughness = ground.roughness;
      hour.albedo = ground.albedo;
      if (rules.skipsUnreportedHours && !seen.towerReported && !seen.airportReported) return;
      const temperature = filledReading(seenTemperatures, index, setting.temperatureFilling, rules);
      temperatures[index] = temperature;
      this.#fillWeather(hour, seen, temperature, filledReading(seenClouds, index, setting.cloudFilling, rules), setting, note);
      chooseProfile(hour, seen, temperature, setting, note);
      if (hour.wind.source === 'tower' && hour.wind.speed > 0 && hour.wind.height < 20 * ground.roughness)
        note('I80', 'The reference wind is less than 20 roughness lengths above the ground');
      this.#method.fillHour(hour, {
        tower: seen.tower,
        elevation: elevations[index] ?? 0,
        noonAlbedo: ground.albedo,
        typicalTemperature: isPresent(temperature.value) ? MISSING : typicalTemperature(temperatures),
        setting,
        note,
        counts: this.counts,
        log: this.#log,
      });

      // A cover that was worked out from other measurements bridges no gap.
      if (hour.cloudDerived) today.clouds[index] = NO_READING;
    });
  }

  #fillWeather(hour: PreparedHour, seen: ObservedHour, temperature: Reading, cloud: Reading, setting: Setting, note: Note): void {
    const { counts } = this;
    const fallen = precipitation(seen, temperature.value, setting);
    hour.temperature = temperature.value;
    hour.temperatureHeight = temperature.height;
    hour.temperatureFilled = temperature.filled;
    hour.cloud = nearestInteger(cloud.value);
    hour.cloudFilled = cloud.filled;
    hour.pressure = stationPressure(seen, temperature, setting);
    hour.humidity = humidity(seen, temperature, setting.rules);
    hour.precipitation = fallen.amount;
    hour.precipitationCode = fallen.code;
    if (hour.wind.speed === 0) counts.calm++;
    if (hour.wind.speed > 0 && !isPresent(hour.wind.direction)) counts.variable++;
    if (cloud.filled === 'yes') {
      counts.cloudFilled++;
      note('I90', 'A missing cloud cover is filled in');
    }
    if (temperature.filled === 'yes') {
      counts.temperatureFilled++;
      note('I90', 'A missing temperature is filled in');
    }
  }

  #standIn(day: number, { day: taken, utcHour, station: { setting } }: Morning): void {
    const station = setting.upperAir?.id ?? '';
    this.counts.daysWithStandIn++;
    this.standIns.push({ morning: isoDate(day), station, from: isoDate(taken) });
    this.#log.note('I77', `The sounding of station ${station} for ${isoDate(taken)}, at ${utcHour} UTC, stands in`, day);
    this.#log.departOnDay('substituted-sounding', day);
  }

  #morningProfile({ merged, setting }: ChosenDay): ThermalProfile | undefined {
    const { day } = merged;
    const found = this.#morningOf(day);
    this.counts.days++;
    if (!found) {
      if (merged.soundings.length > 0 || !measures(setting.layout, 'MHGT'))
        this.#log.note('W73', 'No sounding is in the morning window, so no convective heights are computed', day);
      return undefined;
    }
    const { profile } = found;
    this.counts.daysWithSounding++;
    if (found.day !== day || found.station.isSecond) this.#standIn(day, found);
    else
      this.#log.note(
        setting.preparation.methods.soundingSubstitution === 'none' ? 'I84' : 'I77',
        `The morning sounding is that of ${found.utcHour} UTC`,
        day,
      );
    if (profile.top < SOUNDING_TOP && !profile.extended)
      this.#log.note('W72', 'The sounding ends too low to be continued upwards', day);
    return profile;
  }
}
