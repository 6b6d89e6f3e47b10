/** Chooses NOAA's ids for a station: its airport's, and its sounding stations'. */

import { isAskedFor } from '../archives/read-archive.ts';
import type { InputError } from '../messages/message.ts';
import { inputError } from '../messages/message.ts';
import type { Position } from '../observations/station.ts';
import { distanceKm, SAME_PLACE_KM, shortId } from '../observations/station.ts';
import type { DownloadIds } from '../stations/description/download.ts';
import { placeOf } from '../stations/description/fields.ts';
import { rastersIn } from '../stations/description/ground.ts';
import type { Described } from '../stations/description/read.ts';
import type { Airport } from './airports.ts';
import { byDistance, isInLower48 } from './airports.ts';
import type { IgraRow } from './list-readers.ts';
import type { StationLists } from './lists.ts';

/** A station with fewer a year launches only now and then. A regular one has over 700. */
const LEAST_SOUNDINGS_A_YEAR = 100;
/** A regular station further off than this is no better than one that is not regular. */
const MOST_KM_FOR_REGULAR = 1000;
const SAME_STATION_KM = 10;

/** The nearest first. A year after the list was made counts as covered by the stations that were open then. */
export function soundingStationsFor(
  all: readonly IgraRow[],
  place: Position,
  years: readonly number[],
): (IgraRow & { km: number })[] {
  const listYear = all.reduce((latest, { lastYear }) => Math.max(latest, lastYear), 0);
  const [first, last] = [Math.min(...years, listYear), Math.min(Math.max(...years), listYear)];
  const covering = byDistance(
    all.filter(({ firstYear, lastYear }) => firstYear <= first && lastYear >= last),
    place,
  );
  const isRegular = ({ soundings, firstYear, lastYear, km }: IgraRow & { km: number }): boolean =>
    soundings >= LEAST_SOUNDINGS_A_YEAR * (lastYear - firstYear + 1) && km <= MOST_KM_FOR_REGULAR;
  return [...covering.filter(isRegular), ...covering.filter((station) => !isRegular(station))];
}

export function soundingId({ id }: IgraRow): string {
  return shortId(id).replaceAll('-', '');
}

/** ISD's ids are those of the years, and always the latest one. */
export function airportIds({ ghcnh, isd }: Airport, years: readonly number[]): Pick<DownloadIds, 'ghcnh' | 'isd'> {
  const [first, last] = [Math.min(...years) - 1, Math.max(...years) + 1];
  const rows = isd.filter(({ firstYear, lastYear }, index) => index === 0 || (firstYear <= last && lastYear >= first));
  return { ghcnh, isd: rows.map(({ id }) => id) };
}

/** For a station.json that gives no ids under `download`. Its own ids and places are looked for in the lists. */
export function lookUpIds({ station, fields }: Described, years: readonly number[], lists: StationLists): DownloadIds {
  const unknown = (field: string): InputError =>
    inputError(
      'E06',
      placeOf(fields, `${field}.id`),
      `NOAA's lists have no station with this id or place. Give its ids under download: aermet-cloud find lists them.`,
    );
  const sounding = (field: string, given: Position & { id: string }): string => {
    const near = soundingStationsFor(lists.soundings, given, years).find(({ km }) => km <= SAME_STATION_KM);
    const found = lists.soundings.find((row) => soundingId(row) === given.id && distanceKm(row, given) <= SAME_PLACE_KM) ?? near;
    if (!found) throw unknown(field);
    return found.id;
  };
  const { surface, upperAir, secondUpperAir, oneMinute } = station;
  if (!surface || !upperAir) throw unknown('surface');
  const isAsked = ({ id, callSign }: Airport): boolean => callSign === surface.id || isAskedFor({ id, isWban: false }, surface);
  const airport = byDistance(lists.airports, surface).find((other) => other.km <= SAME_PLACE_KM && isAsked(other));
  if (!airport) throw unknown('surface');
  return {
    ...airportIds(airport, years),
    soundings: sounding('upperAir', upperAir),
    secondSoundings: secondUpperAir && sounding('secondUpperAir', secondUpperAir),
    minutes: oneMinute && airport.callSign,
    daily: rastersIn(station.surfaceCharacteristics)?.climate && airport.ghcnh,
    landCover: isInLower48(airport),
  };
}
