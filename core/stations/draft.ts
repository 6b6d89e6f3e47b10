/** A first station.json, from what archives say of themselves. */

import { isAskedFor } from '../archives/read-archive.ts';
import { inputError } from '../messages/message.ts';
import { findAsosStation } from '../observations/asos.ts';
import { calendarDate } from '../observations/calendar.ts';
import { stationNumber, usualClockShift } from '../observations/station.ts';
import type { Inspection } from '../stages/inspect.ts';
import { isPresent } from '../text/numbers.ts';
import type { StationFormat } from './catalogue/formats.ts';
import { type Field, fieldWithin } from './description/fields.ts';
import type { SurveyedTable } from './draft-tower.ts';
import { draftTower } from './draft-tower.ts';
import { REPORTS } from './sources/airport.ts';
import { HOURLY_WINDS } from './sources/one-minute.ts';
import { SOUNDINGS } from './sources/soundings.ts';
import type { Supply } from './sources/source.ts';

export interface Draft {
  /** What is not known is null. */
  readonly station: object;
  readonly toSupply: readonly Field[];
  readonly toCheck: readonly string[];
}

/** Only the archives that a deck could read are looked into. */
export interface Inspected {
  readonly name: string;
  readonly format: StationFormat;
  readonly stations: Inspection['stations'];
}

/** The ids to take, where the archives hold several stations. */
export interface ChosenIds {
  readonly surface?: string | undefined;
  readonly upperAir?: string | undefined;
}

type Held = Inspection['stations'][number] & { readonly file: string };

/** What the files of one supply say. */
interface Found {
  /** The station, as its latest records give it. */
  readonly holding: Held | undefined;
  readonly archives: string | string[] | null;
  readonly firstDay: number;
}

/** A file may start this many days before its first whole year. */
const EARLY_DAYS = 10;

const known = (value: number | undefined): number | null => (value !== undefined && isPresent(value) ? value : null);

/** Files in one folder are named by that folder. */
function placesFor(names: string[]): Found['archives'] {
  const [folder, ...otherFolders] = new Set(names.map((name) => name.replace(/[^/]*$/, '')));
  if (folder === undefined) return null;
  return folder !== '' && otherFolders.length === 0 ? folder : names;
}

function filesOf(formats: readonly StationFormat[], inspected: readonly Inspected[]): Inspected[] {
  return inspected.filter(({ format }) => formats.includes(format));
}

/** One format may know a station by its WBAN number, and another by its WMO number. */
const isSame = (one: Held, other: Held): boolean => isAskedFor(one, other) || isAskedFor(other, one);

function ofOneStation(all: readonly Held[], { noun }: Supply, flag: string, id: string | undefined): Held[] {
  const different = all.filter((held, index) => all.findIndex((other) => isSame(held, other)) === index);
  const chosen = id === undefined ? all[0] : all.find((held) => isAskedFor(held, { id }));
  const last = different.at(-1);
  if (!last) return [];
  if (chosen && (id !== undefined || different.length === 1)) return all.filter((held) => isSame(held, chosen));
  const listed = different.map((held) => `${held.id} in ${held.file}`).join(', ');
  const seen =
    id === undefined ? `The ${noun} are of ${different.length} stations` : `There are no ${noun} of station ${id}, only of`;
  throw inputError('E42', { file: last.file }, `${seen}: ${listed}. Choose one with ${flag} and its id, or name only its files.`);
}

function find(supply: Supply, inspected: readonly Inspected[], flag: string, id: string | undefined): Found {
  const all = filesOf(supply.formats, inspected).flatMap(({ name, stations }) =>
    stations.map((held) => ({ ...held, file: name })),
  );
  const holdings = ofOneStation(
    all.sort((one, other) => other.period.last - one.period.last),
    supply,
    flag,
    id,
  );
  return {
    holding: holdings[0],
    archives: placesFor([...new Set(holdings.map(({ file }) => file))].sort()),
    firstDay: Math.min(...holdings.map(({ period }) => period.first)),
  };
}

/** The layers are told apart by their names. Null unless exactly one raster can be the land cover. */
function draftGround(inspected: readonly Inspected[]): object | null {
  const names = filesOf(['GeoTIFF'], inspected).map(({ name }) => name);
  const impervious = names.find((name) => /(imperv|mprv|fctimp)[^/]*$/i.test(name));
  const canopy = names.find((name) => /(canopy|cnpy|tcc)[^/]*$/i.test(name));
  const [landCover, ...others] = names.filter((name) => name !== impervious && name !== canopy);
  if (landCover === undefined || others.length > 0) return null;
  const archives = placesFor(filesOf(['GHCN-Daily'], inspected).map(({ name }) => name));
  return { landCover, impervious, canopy, sectors: 12, airport: true, ...(archives ? { climate: { archives } } : { snow: [] }) };
}

function position({ holding }: Found): object {
  return {
    id: holding?.id ?? null,
    latitude: known(holding?.position?.latitude),
    longitude: known(holding?.position?.longitude),
  };
}

function nullFields(value: unknown, field: Field): Field[] {
  if (value === null) return [field];
  if (typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, inner]) => nullFields(inner, fieldWithin(field, key)));
}

export function draftStation(inspected: readonly Inspected[], ids: ChosenIds = {}, tables: readonly SurveyedTable[] = []): Draft {
  const { tower, guesses = [] } = draftTower(tables) ?? {};
  if (tower && 'overWater' in tower && inspected.length === 0) {
    const firstYear = calendarDate(Math.min(...tables.map(({ survey }) => survey.period.first)) + EARLY_DAYS).year;
    const buoy = { version: 1, utcOffset: null, firstYear, tower };
    return { station: buoy, toSupply: nullFields(buoy, ''), toCheck: guesses };
  }
  const reports = find(REPORTS, inspected, '--surface', ids.surface);
  const soundings = find(SOUNDINGS, inspected, '--upper-air', ids.upperAir);
  const minutes = placesFor(filesOf(HOURLY_WINDS.formats, inspected).map(({ name }) => name));
  const airport = reports.holding;
  const asos = airport && findAsosStation(airport.isWban ? stationNumber(airport.id) : Number.NaN, airport.callSign);
  const start = Math.max(...[reports.firstDay, soundings.firstDay].filter(Number.isFinite));
  const utcOffset = airport?.position ? 0 - usualClockShift(airport.position.longitude) : null;
  const anemometerHeight = known(asos?.anemometerHeight);
  const station = {
    version: 1,
    utcOffset,
    firstYear: Number.isFinite(start) ? calendarDate(start + EARLY_DAYS).year : null,
    surface: { ...position(reports), elevation: known(airport?.elevation), anemometerHeight, archives: reports.archives },
    upperAir: { ...position(soundings), archives: soundings.archives },
    ...(minutes && { oneMinute: { archives: minutes, threshold: 0.5 } }),
    ...(tower && { tower }),
    surfaceCharacteristics: draftGround(inspected),
    variants: ['default'],
  };
  const toCheck = [
    utcOffset !== null && `utcOffset: ${utcOffset} is guessed from the longitude. It must be that of local standard time`,
    airport?.position !== undefined && 'surface.latitude and longitude: they are as the archive gives them, and stations move',
    anemometerHeight !== null &&
      `surface.anemometerHeight: ${anemometerHeight} m is from the list of ASOS stations, and masts are moved`,
    minutes !== null && 'oneMinute.threshold: 0.5 m/s is the usual one',
    station.surfaceCharacteristics !== null &&
      'surfaceCharacteristics: the rasters are told apart by their names, and count as of 2021. Without climate, no snow is assumed',
    ...guesses,
  ];
  return { station, toSupply: nullFields(station, ''), toCheck: toCheck.filter((line) => line !== false) };
}
