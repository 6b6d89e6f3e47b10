/** A whole station.json for an airport, from NOAA's lists and our tables, with the ground of each choice. */

import { inputError } from '../messages/message.ts';
import { findIceFreeDay } from '../minutes/ice-free.ts';
import type { AsosStation } from '../observations/asos.ts';
import { findAsosStation } from '../observations/asos.ts';
import { isoDate } from '../observations/calendar.ts';
import { describePosition, stationNumber } from '../observations/station.ts';
import type { DownloadIds } from '../stations/description/download.ts';
import { usualSeasons } from '../stations/description/land-use.ts';
import { isPresent } from '../text/numbers.ts';
import type { Airport } from './airports.ts';
import { isInLower48 } from './airports.ts';
import { standardClock } from './clock.ts';
import { airportIds, soundingId, soundingStationsFor } from './ids.ts';
import type { IgraRow } from './list-readers.ts';
import type { StationLists } from './lists.ts';

/** The height that the WMO asks for, in m. */
const USUAL_ANEMOMETER = 10;

/** Some fields of station.json, and what a user is told of them. */
interface Part {
  readonly fields: object;
  readonly ids?: DownloadIds;
  readonly grounds: readonly string[];
}

export interface Proposal {
  readonly station: object;
  readonly grounds: readonly string[];
  /** What the user must write in place of null before it can run. */
  readonly toSupply: readonly string[];
}

const known = (value: number): number | null => (isPresent(value) ? value : null);
const asosOf = ({ id, callSign }: Airport): AsosStation | undefined => findAsosStation(stationNumber(id), callSign);

export function folderNameOf({ callSign }: Airport): string {
  return callSign.toLowerCase();
}

function surfacePart(airport: Airport, years: readonly number[]): Part {
  const { id, name, callSign, latitude, longitude, elevation } = airport;
  const listed = known(asosOf(airport)?.anemometerHeight ?? Number.NaN);
  const anemometerHeight = listed ?? USUAL_ANEMOMETER;
  const archives = `archives/${folderNameOf(airport)}/reports/`;
  return {
    fields: { surface: { id, name, latitude, longitude, elevation: known(elevation), anemometerHeight, archives } },
    ids: airportIds(airport, years),
    grounds: [
      `surface: ${callSign}, ${name}, id ${id}, at ${describePosition(airport)}, from NOAA's lists. They give today's place, and masts are moved`,
      `surface.anemometerHeight: ${anemometerHeight} m, ${listed ? 'from the list of ASOS stations' : 'the usual height, since our table lacks this station. Check it'}`,
    ],
  };
}

function soundingPart(field: 'upperAir' | 'secondUpperAir', row: IgraRow & { km: number }): Part {
  const { id, name, latitude, longitude, elevation, firstYear, lastYear, km } = row;
  const place = { id: soundingId(row), name, latitude, longitude, elevation: known(elevation) ?? undefined };
  const role =
    field === 'upperAir' ? 'the nearest that launches regularly in these years' : 'the next, for mornings that the first lacks';
  return {
    fields: { [field]: { ...place, archives: `archives/soundings/${id}/` } },
    ids: field === 'upperAir' ? { soundings: id } : { secondSoundings: id },
    grounds: [`${field}: ${name} (${id}), ${Math.round(km)} km away, ${firstYear} to ${lastYear}: ${role}`],
  };
}

function minutesPart(airport: Airport): Part {
  if (!asosOf(airport))
    return { fields: {}, grounds: ['oneMinute: none, since the list of ASOS stations lacks this one. More hours will be calm'] };
  const day = findIceFreeDay(stationNumber(airport.id), airport.callSign);
  const iceFreeDate = day === undefined ? undefined : isoDate(day);
  return {
    fields: {
      oneMinute: { archives: `archives/${folderNameOf(airport)}/minutes/`, threshold: 0.5, iceFreeDate, optional: true },
    },
    ids: { minutes: airport.callSign },
    grounds: [
      "oneMinute: one- and five-minute winds where NOAA has them, with EPA's threshold of 0.5 m/s",
      `oneMinute.iceFreeDate: ${iceFreeDate ? `${iceFreeDate}, from the table of ice-free sensors` : 'not in our table. Give it, if you know it'}`,
    ],
  };
}

function groundPart(airport: Airport): Part {
  if (!isInLower48(airport)) return { fields: { surfaceCharacteristics: null }, grounds: [] };
  const folder = `archives/${folderNameOf(airport)}`;
  const surfaceCharacteristics = {
    landCover: `${folder}/land/nlcd-2021-land-cover.tif`,
    impervious: `${folder}/land/nlcd-2021-impervious.tif`,
    canopy: `${folder}/land/nlcd-2021-canopy.tif`,
    year: 2021,
    sectors: 12,
    airport: true,
    arid: false,
    seasons: usualSeasons(airport.latitude),
    climate: { archives: `${folder}/daily/` },
    standIn: 'grassland',
  };
  return {
    fields: { surfaceCharacteristics },
    ids: { daily: airport.ghcnh, landCover: true },
    grounds: [
      "surfaceCharacteristics: NLCD 2021 in 12 sectors, all as airport, not arid, with AERSURFACE's usual seasons. Hold these against the report's map",
      'surfaceCharacteristics.standIn: grassland, with a warning, should the land cover not be had',
      "surfaceCharacteristics.climate: each year's moisture and snow months come from the airport's GHCN-Daily record, unless you give moisture and snow",
    ],
  };
}

function lacking(airport: Airport): string[] {
  const ground =
    'surfaceCharacteristics, since land cover is downloaded only in the lower 48 states. Name an AERSURFACE file beside station.json; a raster of NLCD classes, as in {"landCover": "land.tif", "snow": []}; or land use, as in {"sectors": [{"from": 0, "to": 360, "landUse": "grassland"}], "snow": []}. Under snow, list any months with snow cover';
  return [
    ...(isInLower48(airport) ? [] : [ground]),
    ...(isPresent(airport.elevation) ? [] : ["surface.elevation in m, which NOAA's lists lack"]),
  ];
}

export function proposeStation(airport: Airport, years: readonly number[], { soundings }: StationLists): Proposal {
  const firstYear = Math.min(...years);
  const [first, second] = soundingStationsFor(soundings, airport, years);
  if (!first) throw inputError('E42', { file: airport.callSign }, 'No sounding station covers these years. Take others.');
  const { utcOffset, ground } = standardClock(airport, firstYear);
  const parts: Part[] = [
    { fields: { utcOffset }, grounds: [`utcOffset: ${utcOffset}, ${ground}`] },
    { fields: { rules: '26135' }, grounds: ['rules: 26135 for every year, the first to take a second sounding station'] },
    surfacePart(airport, years),
    soundingPart('upperAir', first),
    ...(second ? [soundingPart('secondUpperAir', second)] : []),
    minutesPart(airport),
    groundPart(airport),
    { fields: { variants: ['default'] }, grounds: ['variants: default. Add "adjusted-ustar" for ADJ_U*'] },
  ];
  const head = { version: 1, name: `${airport.callSign} ${airport.name}`, firstYear };
  const download = Object.assign({}, ...parts.map(({ ids }) => ids));
  return {
    station: Object.assign(head, ...parts.map(({ fields }) => fields), { download }),
    grounds: parts.flatMap(({ grounds }) => grounds),
    toSupply: lacking(airport),
  };
}
