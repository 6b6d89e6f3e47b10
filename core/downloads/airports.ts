/** Puts the two lists of reporting stations together as airports, and searches them. */

import type { Position } from '../observations/station.ts';
import { distanceKm, SAME_PLACE_KM, shortId } from '../observations/station.ts';
import { isPresent } from '../text/numbers.ts';
import type { GhcnhRow, IsdRow, ListedStation, SignedRow, Years } from './list-readers.ts';

/** Its `id` is the one that its reports carry: the WBAN number, if it has one. */
export interface Airport extends ListedStation {
  readonly callSign: string;
  /** FIPS's two letters. */
  readonly country: string;
  /** Both lists' names for it, to search in. */
  readonly names: string;
  readonly ghcnh: string | undefined;
  /** The latest first. `lastYear` is infinite for a station that was open when the list was made. */
  readonly isd: readonly (Years & { readonly id: string })[];
}

const NO_WBAN = '99999';
const SAME_AIRPORT_KM = 5;
const wbanIn = ({ id }: IsdRow): string => id.slice(-5);
const hasWban = ({ id }: GhcnhRow): boolean => /^..W000\d{5}$/.test(id);

function byCallSign<T extends SignedRow>(rows: readonly T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const row of rows) if (row.callSign) groups.set(row.callSign, [...(groups.get(row.callSign) ?? []), row]);
  return groups;
}

/** ISD's rows under the number that the airport had last. */
function currentRows(rows: readonly IsdRow[]): IsdRow[] {
  const numberOf = (row: IsdRow): string => (wbanIn(row) === NO_WBAN ? row.id : wbanIn(row));
  const inOrder = rows.toSorted((one, other) => other.lastYear - one.lastYear || wbanIn(one).localeCompare(wbanIn(other)));
  return inOrder.filter((row) => inOrder[0] && numberOf(row) === numberOf(inOrder[0]));
}

/** GHCNh's list gives some call signs to two stations, or to none, so ISD's WBAN number decides where there is one. */
export function airportsOf(ghcnh: readonly GhcnhRow[], isd: readonly IsdRow[]): Airport[] {
  const [ghcnhBySign, isdBySign] = [byCallSign(ghcnh), byCallSign(isd)];
  const ghcnhByWban = new Map(ghcnh.filter(hasWban).map((row) => [row.id.slice(-5), row]));
  // A USAF number is the WMO number with a 0 after it.
  const ghcnhByUsaf = new Map(ghcnh.map((row) => [`${row.wmo}0`, row]));
  const listYear = isd.reduce((latest, { lastYear }) => Math.max(latest, lastYear), 0);
  return [...new Set([...ghcnhBySign.keys(), ...isdBySign.keys()])].flatMap((callSign) => {
    const named = ghcnhBySign.get(callSign) ?? [];
    const isNear = (row: IsdRow): boolean => named.length === 0 || named.some((other) => distanceKm(row, other) <= SAME_PLACE_KM);
    const rows = currentRows((isdBySign.get(callSign) ?? []).filter(isNear));
    const [latest] = rows;
    const wban = latest && wbanIn(latest) !== NO_WBAN ? wbanIn(latest) : undefined;
    const numbered = ghcnhByUsaf.get(latest?.id.slice(0, 6) ?? '');
    const isSamePlace = latest && numbered && distanceKm(latest, numbered) <= SAME_AIRPORT_KM;
    const hourly = ghcnhByWban.get(wban ?? '') ?? named.find(hasWban) ?? named[0] ?? (isSamePlace ? numbered : undefined);
    const main = hourly ?? latest;
    if (!main) return [];
    const ownWban = hourly && hasWban(hourly) ? shortId(hourly.id) : undefined;
    return {
      ...main,
      id: wban ?? ownWban?.padStart(5, '0') ?? latest?.id.slice(0, 6) ?? shortId(main.id).replaceAll('-', ''),
      callSign,
      elevation: isPresent(main.elevation) ? main.elevation : (latest?.elevation ?? Number.NaN),
      country: hourly?.id.slice(0, 2) ?? latest?.country ?? '',
      names: `${hourly?.name ?? ''} ${latest?.name ?? ''}`,
      ghcnh: hourly?.id ?? (ghcnh.length === 0 && wban && latest?.country === 'US' ? `USW000${wban}` : undefined),
      isd: rows.map(({ id, firstYear, lastYear }) => ({
        id,
        firstYear,
        lastYear: lastYear === listYear ? Number.POSITIVE_INFINITY : lastYear,
      })),
    };
  });
}

export function byDistance<T extends Position>(stations: readonly T[], place: Position): (T & { readonly km: number })[] {
  return stations.map((station) => ({ ...station, km: distanceKm(station, place) })).sort((one, other) => one.km - other.km);
}

/** In the lower 48 states the K may be left out. */
export function withCallSign(airports: readonly Airport[], word: string): Airport | undefined {
  const sign = word.toUpperCase();
  return airports.find(({ callSign }) => callSign === sign || callSign === `K${sign}`);
}

const plainWords = (text: string): string[] =>
  text
    .normalize('NFD')
    .replace(/['’\p{M}]/gu, '')
    .toUpperCase()
    .match(/[A-Z\d]+/g) ?? [];

/** Whether each word of the query starts a word of the text. */
export function matchesWords(text: string, query: string): boolean {
  const [words, wanted] = [plainWords(text), plainWords(query)];
  return wanted.length > 0 && wanted.every((start) => words.some((word) => word.startsWith(start)));
}

/** By call sign, by id, or by words of the name and state. Those that are open come first. */
export function searchAirports(airports: readonly Airport[], query: string): Airport[] {
  const exact = withCallSign(airports, query);
  const isOpen = ({ isd }: Airport): number => Number(isd[0]?.lastYear === Number.POSITIVE_INFINITY);
  const found = airports
    .filter((airport) => airport !== exact && (airport.id === query || matchesWords(`${airport.names} ${airport.state}`, query)))
    .sort((one, other) => isOpen(other) - isOpen(one) || one.callSign.localeCompare(other.callSign));
  return exact ? [exact, ...found] : found;
}

export function isInLower48({ country, state }: Airport): boolean {
  return country === 'US' && !['AK', 'HI', ''].includes(state);
}
