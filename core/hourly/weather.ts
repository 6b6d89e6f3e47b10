/** Which source gives an hour's temperature, cloud, pressure, humidity and precipitation. */

import { pressureAbove, relativeHumidity, STANDARD_PRESSURE, standardPressure } from '../boundary-layer/air.ts';
import { FROZEN, LIQUID, type SurfaceHour } from '../observations/surface-hour.ts';
import type { TowerHour } from '../observations/tower-hour.ts';
import { kelvin, ZERO_CELSIUS } from '../observations/units.ts';
import type { Rules } from '../rules.ts';
import { isPresent, MISSING, nearestInteger, orElse } from '../text/numbers.ts';
import { measures } from '../tower/layout.ts';
import { NO_READING, type Reading } from './gap-filling.ts';
import type { Setting } from './setting.ts';
import { HIGHEST_REFERENCE_LEVEL } from './wind.ts';

/** What was observed in one hour. A source without a report is all missing. */
export interface Observed {
  readonly airport: SurfaceHour;
  readonly tower: TowerHour;
  /** There is a report, or the day has one-minute winds. */
  readonly airportReported: boolean;
  readonly towerReported: boolean;
}

/** m */
const AIRPORT_THERMOMETER_HEIGHT = 2;

/** AERMOD's codes for the kind of precipitation. */
const RAIN = 11;
const SNOW = 22;
const UNKNOWN_KIND = 99;
const KINDS: ReadonlyMap<number, number> = new Map([
  [LIQUID, RAIN],
  [FROZEN, SNOW],
  [LIQUID + FROZEN, RAIN],
  [9, UNKNOWN_KIND],
]);

function firstPresent(...values: number[]): number {
  return values.find(isPresent) ?? MISSING;
}

/** In K: the tower's lowest, or else the airport's (guide 5.7.1). */
export function observedTemperature({ airport, tower }: Observed, roughness: number, { preparation, rules }: Setting): Reading {
  const lowest = rules.thermometerClearsRoughness ? roughness : 0;
  const level =
    tower.levels.length === 0
      ? undefined
      : tower.levels.find(({ temperature, height }) => isPresent(temperature) && height >= lowest);
  if (level && level.height <= HIGHEST_REFERENCE_LEVEL) {
    return { value: kelvin(level.temperature, rules.precision), height: level.height, fromTower: true, filled: 'no' };
  }
  if (!preparation.methods.useAirport || !isPresent(airport.temperature)) return NO_READING;
  return {
    value: kelvin(airport.temperature, rules.precision),
    height: AIRPORT_THERMOMETER_HEIGHT,
    fromTower: false,
    filled: 'no',
  };
}

/** In tenths: the tower's, or else the airport's opaque, total or ASOS cover. */
export function observedCloud({ airport, tower }: Observed): Reading {
  const value = orElse(nearestInteger(tower.cloud), orElse(airport.opaqueCloud, orElse(airport.totalCloud, airport.asosCloud)));
  return { value, height: 0, fromTower: false, filled: 'no' };
}

/** In hPa, at the station that gave the temperature, since the two make the density (guide 5.6). */
export function stationPressure(seen: Observed, temperature: Reading, setting: Setting): number {
  const own = temperature.fromTower || !isPresent(temperature.value) ? seen.tower.stationPressure : seen.airport.stationPressure;
  return isPresent(own) ? own : estimatedPressure(seen, temperature, setting);
}

function estimatedPressure({ airport, tower }: Observed, temperature: Reading, setting: Setting): number {
  const { towerAtSeaLevel } = setting.rules;
  const above = (pressure: number, rise: number): number => pressureAbove(pressure, rise, setting.rules);
  const towerElevation = setting.tower?.elevation ?? MISSING;
  const airportElevation = setting.airport?.elevation ?? MISSING;
  const towerStandard = standardPressure(towerElevation);
  const airportStandard = standardPressure(airportElevation);
  if (!isPresent(temperature.value))
    return firstPresent(airport.stationPressure, towerStandard, airportStandard, STANDARD_PRESSURE);
  const fromTowerSeaLevel = above(tower.seaLevelPressure, towerElevation);
  const fromAirportSeaLevel = above(airport.seaLevelPressure, airportElevation);
  if (temperature.fromTower) {
    return firstPresent(
      fromTowerSeaLevel,
      towerAtSeaLevel ? tower.seaLevelPressure : MISSING,
      above(airport.stationPressure, towerElevation - airportElevation),
      above(airport.seaLevelPressure, towerElevation),
      airport.stationPressure,
      fromAirportSeaLevel,
      towerStandard,
      airportStandard,
      tower.seaLevelPressure,
      airport.seaLevelPressure,
      STANDARD_PRESSURE,
    );
  }
  return firstPresent(
    fromAirportSeaLevel,
    above(tower.stationPressure, airportElevation - towerElevation),
    isPresent(tower.stationPressure) || towerAtSeaLevel ? above(tower.seaLevelPressure, airportElevation) : MISSING,
    tower.stationPressure,
    fromTowerSeaLevel,
    airportElevation === 0 ? MISSING : airportStandard,
    towerStandard,
    airportElevation === 0 ? MISSING : airport.seaLevelPressure,
    tower.seaLevelPressure,
    STANDARD_PRESSURE,
  );
}

/** In %: the tower before the airport, and a measured value before one from the dew point. */
export function humidity(seen: Observed, temperature: Reading, rules: Rules): number {
  return seen.tower.levels.length === 0 && isPresent(seen.airport.humidity)
    ? seen.airport.humidity
    : bestHumidity(seen, temperature, rules);
}

function bestHumidity({ airport, tower }: Observed, temperature: Reading, { pairsDewPoint }: Rules): number {
  const lowest = (key: 'humidity' | 'dewPoint'): number => tower.levels.find((level) => isPresent(level[key]))?.[key] ?? MISSING;
  const celsius = temperature.value - ZERO_CELSIUS;
  if (pairsDewPoint) {
    const paired =
      temperature.fromTower && temperature.filled === 'no'
        ? tower.levels.find(({ height }) => height === temperature.height)
        : undefined;
    const measured = firstPresent(
      lowest('humidity'),
      Math.trunc(relativeHumidity(celsius, paired?.dewPoint ?? MISSING)),
      airport.humidity,
    );
    return isPresent(measured) ? measured : Math.trunc(relativeHumidity(airport.temperature, airport.dewPoint));
  }
  const atTower = orElse(lowest('humidity'), temperature.fromTower ? relativeHumidity(celsius, lowest('dewPoint')) : MISSING);
  if (isPresent(atTower) || isPresent(airport.humidity)) return orElse(atTower, airport.humidity);
  return relativeHumidity(temperature.fromTower ? airport.temperature : orElse(celsius, airport.temperature), airport.dewPoint);
}

/** The amount in mm, and its kind, which follows the temperature in K wherever something fell. */
export function precipitation(
  { airport, tower, airportReported, towerReported }: Observed,
  temperature: number,
  { rules, layout }: Setting,
): { amount: number; code: number } {
  const reported = KINDS.get(airport.weatherCode) ?? airport.weatherCode;
  const byTemperature = temperature < rules.precision(ZERO_CELSIUS) ? SNOW : RAIN;
  const atTower = orElse(tower.gaugePrecipitation, tower.precipitation);
  if (rules.codesUnknownPrecipitation) {
    if (!airportReported && !(towerReported && (measures(layout, 'PAMT') || measures(layout, 'PRCP'))))
      return { amount: MISSING, code: MISSING };
    const amount = orElse(atTower, airport.precipitation);
    const known = !isPresent(atTower) && reported <= 100 ? reported : UNKNOWN_KIND;
    return { amount, code: amount === 0 ? 0 : amount > 0 && isPresent(temperature) ? byTemperature : known };
  }
  if (atTower > 0) return { amount: atTower, code: isPresent(temperature) ? byTemperature : UNKNOWN_KIND };
  if (isPresent(atTower) || !isPresent(airport.precipitation)) return { amount: atTower, code: reported };
  return { amount: airport.precipitation, code: airport.precipitation > 0 ? byTemperature : 0 };
}
