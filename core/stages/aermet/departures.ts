/** Finds the hours of the last stage in which EPA's program would give something else. The hours are only looked at. */

import type { Site } from '../../deck/site.ts';
import type { Sources } from '../../deck/sources.ts';
import { byHour } from '../../hourly/observed-day.ts';
import type { PreparedHour } from '../../hourly/prepared-hour.ts';
import { isWithin } from '../../hourly/sectors.ts';
import type { Setting } from '../../hourly/setting.ts';
import type { DepartureName } from '../../messages/departures.ts';
import { DEPARTURES } from '../../messages/departures.ts';
import type { Log } from '../../messages/log.ts';
import { dayNumber, includesDay } from '../../observations/calendar.ts';
import type { MergedDay } from '../../observations/merged-day.ts';
import type { SurfaceHour } from '../../observations/surface-hour.ts';
import type { TowerHour } from '../../observations/tower-hour.ts';
import type { Ranges } from '../../quality/ranges.ts';
import { rangeOf, SURFACE_RANGES } from '../../quality/ranges.ts';
import type { SourceDescription } from '../../stage-files/common/description.ts';
import { datesInHeader } from '../../stage-files/common/header.ts';
import { keysOf } from '../../text/keys.ts';
import { isPresent, orElse } from '../../text/numbers.ts';
import { measures, towerHour } from '../../tower/layout.ts';
import { TOWER_RANGES } from '../../tower/variables.ts';
import type { Weather } from './days.ts';
import type { Gathered } from './gather.ts';

/** An hour, with the reports that it was made from. */
interface Case {
  readonly hour: PreparedHour;
  readonly report: SurfaceHour | undefined;
  readonly tower: TowerHour;
}

/** Each gives its test of an hour, or false if the job cannot depart in that way. */
type Watch = (weather: Weather, setting: Setting) => false | undefined | ((seen: Case) => boolean);

const always = (): boolean => true;

function changedCode(description: SourceDescription | undefined, usual: Ranges, variable: string): boolean {
  return description !== undefined && rangeOf(description.checks.ranges, variable).missing !== rangeOf(usual, variable).missing;
}

/** A lone sector from 360 to 0 is all slit. */
function hasSlit({ sectors }: Site): boolean {
  return sectors.some(({ from, to }) => from - to === 360 || !sectors.some((next) => next.from % 360 === to % 360));
}

const WATCHES: Partial<Record<DepartureName, Watch>> = {
  'two-digit-year': ({ days }) => days.some(isOutsideCentury) && (({ hour }) => isOutsideCentury(hour)),
  'direction-code': ({ airport }) =>
    changedCode(airport, SURFACE_RANGES, 'WDIR') &&
    (({ hour, report }) => hour.wind.source !== 'tower' && !isPresent(report?.windDirection ?? 0)),
  'cloud-code': ({ airport }) =>
    changedCode(airport, SURFACE_RANGES, 'TSKC') && (({ report }) => !isPresent(report?.opaqueCloud ?? 0)),
  'speed-code': ({ airport }) =>
    airport && rangeOf(airport.checks.ranges, 'WSPD').missing < 0 && (({ hour }) => hour.wind.source === 'none'),
  'unread-range': ({ tower }) =>
    ['WD', 'WS', 'TT', 'SA', 'SW'].some((name) => changedCode(tower, TOWER_RANGES, name) && !measures(tower?.layout, name)) &&
    always,
  'sigmas-without-wind': (_, { layout }) =>
    layout &&
    !measures(layout, 'WS') &&
    (({ hour }) => !hour.showsAirport && hour.levels.some(({ sigmaTheta, sigmaW }) => isPresent(orElse(sigmaTheta, sigmaW)))),
  'tower-pressure': (_, { tower, layout }) =>
    tower &&
    !isPresent(tower.elevation) &&
    measures(layout, 'PRES') &&
    (({ hour, report, tower: own }) =>
      hour.pressure === own.stationPressure && !hasTemperature(own) && !isPresent(report?.stationPressure ?? 0)),
  'airport-at-sea-level': ({ isAirportReread }, { airport, tower }) =>
    isAirportReread &&
    tower &&
    airport &&
    !isPresent(airport.elevation) &&
    (({ tower: own }) => hasTemperature(own) && !isPresent(own.stationPressure)),
  'outside-airport-dates': ({ header, days }) => {
    const dates = datesInHeader(header, 'SURFACE');
    const isOutside = ({ day }: { day: number }): boolean => dates !== undefined && !includesDay(dates, day);
    return days.some(isOutside) && (({ hour }) => isOutside(hour) && hour.wind.source !== 'none');
  },
  'wind-without-direction': (_, { preparation }) =>
    preparation.methods.useAirport &&
    (({ hour, report }) =>
      !(hour.wind.speed > 0) && report !== undefined && report.windSpeed > 0 && !isPresent(report.windDirection)),
  'variable-wind': (_, { preparation }) =>
    preparation.methods.adjustFrictionVelocity &&
    (({ hour }) => hour.wind.speed > 0 && !isPresent(hour.wind.direction) && hour.obukhovLength > 0),
  'between-sectors': (_, { site }) =>
    hasSlit(site) &&
    (({ hour: { wind } }) =>
      wind.speed > 0 && wind.direction >= 0 && !site.sectors.some((sector) => isWithin(sector, wind.direction))),
  'zero-measurement': (_, { layout }) =>
    (measures(layout, 'MHGT') || measures(layout, 'USTR')) &&
    (({ hour, tower }) => tower.mixingHeight === 0 || (isPresent(tower.frictionVelocity) && hour.wind.measuredSpeed === 0)),
};

function isOutsideCentury({ day }: { day: number }): boolean {
  return day < dayNumber(1950, 1, 1) || day >= dayNumber(2050, 1, 1);
}

function hasTemperature({ levels }: TowerHour): boolean {
  return levels.some(({ temperature }) => isPresent(temperature));
}

export function departureWatcher(
  weather: Weather,
  setting: Setting,
  log: Log,
): (merged: MergedDay, hours: readonly PreparedHour[]) => void {
  const tests = keysOf(WATCHES).flatMap((name) => {
    const holds = DEPARTURES[name].versions.includes(setting.rules.version) && WATCHES[name]?.(weather, setting);
    return holds ? [{ name, holds }] : [];
  });
  const noTower = towerHour(undefined, undefined);
  return (merged, hours) => {
    if (tests.length === 0) return;
    const [reports, records] = [byHour(merged.surface), byHour(merged.tower)];
    hours.forEach((hour, index) => {
      const seen = { hour, report: reports[index], tower: records[index] ? towerHour(setting.layout, records[index]) : noTower };
      for (const { name, holds } of tests) if (holds(seen)) log.depart(name, hour);
    });
  };
}

/** Finds what a merging deck says that EPA's program would act on, and we do not. */
export function watchMerging(sources: Sources, gathered: Gathered, log: Log): void {
  const { first, last } = gathered.dates;
  const changesCode = (['soundings', 'airport', 'tower'] as const).some((kind) => {
    const [inDeck, inFile] = [sources[kind], gathered[kind]?.source];
    const named = inDeck?.statements.flatMap(({ keyword, words }) =>
      keyword === 'RANGE' ? (words[0]?.toUpperCase() ?? []) : [],
    );
    return named?.some((name) => inDeck?.checks.ranges[name]?.missing !== inFile?.checks.ranges[name]?.missing);
  });
  for (let day = first; day <= last; day++) {
    if (changesCode) log.departOnDay('merging-range', day);
    if (sources.soundings && !gathered.soundings) log.departOnDay('ignored-location', day);
  }
}
