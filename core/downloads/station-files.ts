/** The files that a station's years need, by source. */

import { posix } from 'node:path';
import { MONTH_NAMES } from '../land/site/site.ts';
import { inputError } from '../messages/message.ts';
import type { Period } from '../observations/calendar.ts';
import { dayNumber } from '../observations/calendar.ts';
import { shortId } from '../observations/station.ts';
import { MINUTE_KINDS } from '../stations/catalogue/scan-minutes.ts';
import type { DownloadIds } from '../stations/description/download.ts';
import { placeOf } from '../stations/description/fields.ts';
import { rastersIn } from '../stations/description/ground.ts';
import type { Described } from '../stations/description/read.ts';
import { REPORTS } from '../stations/sources/airport.ts';
import { climateSupply } from '../stations/sources/climate.ts';
import { rasterSupply } from '../stations/sources/ground-rasters.ts';
import { AIRPORT_SITE, TOWER_SITE } from '../stations/sources/ground-site.ts';
import { RASTER_LAYERS } from '../stations/sources/land-control.ts';
import { FIRST_YEAR_OF_MINUTES, HOURLY_WINDS } from '../stations/sources/one-minute.ts';
import { SECOND_SOUNDINGS } from '../stations/sources/second-soundings.ts';
import { SOUNDINGS } from '../stations/sources/soundings.ts';
import type { Supply } from '../stations/sources/source.ts';
import { placesOf } from '../stations/sources/supply.ts';
import { keysOf } from '../text/keys.ts';
import { ADDRESSES } from './addresses.ts';
import { covers, holds } from './checks.ts';
import type { Wanted } from './wanted.ts';

/** Under archives/, with no part that is hidden or leads upward. */
const PLAIN_PLACE = /^archives(\/[\p{L}\p{N}_-][\p{L}\p{N} _.()+-]*)*$/u;

export interface Order extends Described {
  readonly ids: DownloadIds;
  /** In order. */
  readonly years: readonly number[];
  readonly today: number;
}

const wholeYear = (year: number): Period => ({ first: dayNumber(year, 1, 1), last: dayNumber(year, 12, 31) });

/** Downloads go into the first place that a field names. */
function placeFor(supply: Supply, key: keyof DownloadIds, { station, fields }: Order): string {
  const [place] = placesOf(supply, station);
  if (place !== undefined && PLAIN_PLACE.test(place)) return place;
  const text = `download.${key} needs ${supply.field} to name a plain place under archives/, such as archives/kdsm/. Correct that, or remove download.${key}.`;
  throw inputError('E06', placeOf(fields, place === undefined ? `download.${key}` : supply.field), text);
}

/** It keeps NOAA's name. */
function within(folder: string, addresses: readonly string[]): Pick<Wanted, 'name' | 'addresses'> {
  return { name: `${folder}/${posix.basename(addresses[0] ?? '')}`, addresses };
}

function lastDay({ years }: Order): number {
  return wholeYear(years.at(-1) ?? 0).last;
}

/** West of Greenwich a local year ends in the next UTC year, and east of it it starts in the one before. */
export function utcYears({ years, station, today }: Order): number[] {
  const all = new Set(years.flatMap((year) => [year, year - Math.sign(station.utcOffset)]));
  return [...all].filter((year) => wholeYear(year).first <= today).sort();
}

/** Of the UTC year after the last local one, only the first day is needed. */
function reportsThrough(year: number, { years, station }: Order): number {
  const { first, last } = wholeYear(year);
  return years.includes(year) || station.utcOffset > 0 ? last : first;
}

export function ghcnhFile(id: string, year: number, order: Order): Wanted {
  const file = within(placeFor(REPORTS, 'ghcnh', order), ADDRESSES.ghcnh(id, year));
  return { source: 'GHCNh', ...file, through: reportsThrough(year, order), check: holds('GHCN', shortId(id), wholeYear(year)) };
}

export function isdFile(id: string, year: number, order: Order): Wanted {
  const [usaf, wban] = id.split('-');
  const file = within(placeFor(REPORTS, 'isd', order), ADDRESSES.isd(id, year));
  const check = holds('ISHD', wban === '99999' ? usaf : wban, wholeYear(year));
  return { source: 'ISD', ...file, through: reportsThrough(year, order), check };
}

export function soundingFiles(key: 'soundings' | 'secondSoundings', order: Order): Wanted[] {
  const id = order.ids[key];
  if (id === undefined) return [];
  const file = within(placeFor(key === 'soundings' ? SOUNDINGS : SECOND_SOUNDINGS, key, order), ADDRESSES.igra(id));
  return [{ source: 'IGRA', ...file, through: lastDay(order), check: holds('IGRA', id.slice(3).replace(/^0+/, '')) }];
}

/** The January after a year holds that year's last minute. */
export function minuteFiles(kind: 'oneMinute' | 'fiveMinute', order: Order): Wanted[] {
  const { ids, station, today } = order;
  const callSign = ids.minutes;
  if (callSign === undefined) return [];
  const folder = placeFor(HOURLY_WINDS, 'minutes', order);
  const format = kind === 'oneMinute' ? 'DSI-6405' : 'DSI-6401';
  const years = order.years.filter((year) => year >= (station.oneMinute?.firstYear ?? FIRST_YEAR_OF_MINUTES));
  const monthFile = (year: number, month: number): Wanted[] => {
    const first = dayNumber(year, month, 1);
    const last = month === 12 ? wholeYear(year).last : dayNumber(year, month + 1, 1) - 1;
    const file = within(folder, ADDRESSES[kind](callSign, year, month));
    const wanted = { source: MINUTE_KINDS[format].name, ...file, through: years.includes(year) ? last : first };
    return first <= today ? [{ ...wanted, check: holds(format, undefined, { first, last }) }] : [];
  };
  return years.flatMap((year) => [
    ...MONTH_NAMES.flatMap((_, index) => monthFile(year, index + 1)),
    ...(years.includes(year + 1) ? [] : monthFile(year + 1, 1)),
  ]);
}

export function dailyFiles(order: Order): Wanted[] {
  const id = order.ids.daily;
  if (id === undefined) return [];
  const file = within(placeFor(climateSupply(AIRPORT_SITE), 'daily', order), ADDRESSES.daily(id));
  return [{ source: 'GHCN-Daily', ...file, through: lastDay(order), check: holds('GHCN-Daily', shortId(id)) }];
}

/** Those of the airport's and a tower's rasters that station.json names under archives/. */
export async function rasterFiles(order: Order): Promise<Wanted[]> {
  const { ids, station } = order;
  if (!ids.landCover) return [];
  const { onNationalGrid } = await import('../land/raster/projection.ts');
  return [AIRPORT_SITE, TOWER_SITE].flatMap((site) => {
    const centre = rastersIn(site.given(station))?.centre ?? site.position(station);
    const named = keysOf(RASTER_LAYERS).filter((layer) => placesOf(rasterSupply(site, layer), station).length > 0);
    return named.map((layer) => ({
      source: 'NLCD',
      name: placeFor(rasterSupply(site, layer), 'landCover', order),
      addresses: ADDRESSES.raster(layer, onNationalGrid(centre)),
      isNamedByUser: true,
      through: 0,
      check: covers(centre),
    }));
  });
}
