/** A first station.json, from what archives say of themselves. */
import { findAsosStation } from '../observations/asos.ts';
import { calendarDate } from '../observations/calendar.ts';
import { stationNumber, usualClockShift } from '../observations/station.ts';
import type { Inspection } from '../stages/inspect.ts';
import { isPresent } from '../text/numbers.ts';
import { type Field, fieldWithin } from './description/fields.ts';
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

type Inspected = Inspection & { readonly name: string };

/** What the files of one supply say. */
interface Found {
  /** The station with the latest records. */
  readonly holding: Inspection['stations'][number] | undefined;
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

function find({ formats }: Supply, inspected: readonly Inspected[]): Found {
  const files = inspected.filter((file) => formats.some((format) => format === file.format));
  const holdings = files.flatMap(({ stations }) => stations).sort((one, other) => other.period.last - one.period.last);
  return {
    holding: holdings[0],
    archives: placesFor(files.map(({ name }) => name)),
    firstDay: Math.min(...holdings.map(({ period }) => period.first)),
  };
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

export function draftStation(inspected: readonly Inspected[]): Draft {
  const reports = find(REPORTS, inspected);
  const soundings = find(SOUNDINGS, inspected);
  const minutes = find(HOURLY_WINDS, inspected);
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
    ...(minutes.archives && { oneMinute: { archives: minutes.archives, threshold: 0.5 } }),
    surfaceCharacteristics: null,
    variants: ['default'],
  };
  const toCheck = [
    utcOffset !== null && `utcOffset: ${utcOffset} is guessed from the longitude. It must be that of local standard time`,
    airport?.position !== undefined && 'surface.latitude and longitude: they are as the archive gives them, and stations move',
    anemometerHeight !== null &&
      `surface.anemometerHeight: ${anemometerHeight} m is from the list of ASOS stations, and masts are moved`,
    minutes.archives !== null && 'oneMinute.threshold: 0.5 m/s is the usual one',
  ];
  return { station, toSupply: nullFields(station, ''), toCheck: toCheck.filter((line) => line !== false) };
}
