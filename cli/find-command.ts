/** `find`: lists airports, and the sounding stations near them. */

import { parseArgs } from 'node:util';
import type { Airport } from '../core/downloads/airports.ts';
import { byDistance, matchesWords, searchAirports } from '../core/downloads/airports.ts';
import type { IgraRow, Years } from '../core/downloads/list-readers.ts';
import type { StationLists } from '../core/downloads/lists.ts';
import { fetchLists } from '../core/downloads/lists.ts';
import { inputError, printable } from '../core/messages/message.ts';
import type { Position } from '../core/observations/station.ts';
import { describePosition, distanceKm } from '../core/observations/station.ts';
import { table } from '../core/report/text/layout.ts';
import { downloaderFor, withLists } from './downloading.ts';
import type { Terminal } from './terminal.ts';
import { EXIT, UsageError } from './terminal.ts';

const MOST_AIRPORTS = 10;
const MOST_SOUNDING_STATIONS = 6;
/** Sounding stations that closed longer ago than this are not shown. */
const YEARS_BACK = 30;

type Measured<T> = T & { readonly km: number };

/** As 41.5,-93.7 or 41.5N 93.7W. */
function positionIn(query: string): Position | undefined {
  const [, north, northOrSouth, east, eastOrWest] = /^([-+]?[\d.]+)([NS]?)[, ]+([-+]?[\d.]+)([EW]?)$/i.exec(query) ?? [];
  if (north === undefined) return undefined;
  const degrees = (text = '', side = ''): number => Number(text) * (/[SW]/i.test(side) ? -1 : 1);
  const place = { latitude: degrees(north, northOrSouth), longitude: degrees(east, eastOrWest) };
  if (Math.abs(place.latitude) <= 90 && Math.abs(place.longitude) <= 180) return place;
  throw new UsageError('A place is a latitude and then a longitude, as in 41.5,-93.7.');
}

function describeYears(rows: readonly Years[]): string {
  if (rows.length === 0) return 'not listed';
  const last = Math.max(...rows.map(({ lastYear }) => lastYear));
  return `${Math.min(...rows.map(({ firstYear }) => firstYear))}-${Number.isFinite(last) ? last : ''}`;
}

/** The second column holds names, which are set to the left. */
function namesTable(rows: readonly (readonly (string | number)[])[]): string[] {
  const width = Math.max(...rows.map(([, name]) => String(name).length));
  return table(rows.map((row) => row.with(1, String(row[1]).padEnd(width))));
}

function airportLines(airports: readonly Measured<Airport>[]): string[] {
  const rows = airports.map((airport) => {
    const { callSign, name, state, country, km, ghcnh = '', isd } = airport;
    return [
      callSign,
      name,
      country === 'US' ? state : country,
      describePosition(airport),
      Math.round(km),
      describeYears(isd),
      ghcnh,
      isd[0]?.id ?? '',
    ];
  });
  return namesTable([['Airport', 'Name', 'In', 'Place', 'km', 'Years', 'GHCNh', 'ISD'], ...rows]);
}

function soundingLines(stations: readonly Measured<IgraRow>[]): string[] {
  const rows = stations
    .slice(0, MOST_SOUNDING_STATIONS)
    .map((row) => [row.id, row.name, describePosition(row), Math.round(row.km), describeYears([row]), row.soundings]);
  return namesTable([['Soundings', 'Name', 'Place', 'km', 'Years', 'Launches'], ...rows]);
}

function describeFound(query: string, place: Position | undefined, { airports, soundings }: StationLists): string[] {
  const found = place ? byDistance(airports, place).slice(0, MOST_AIRPORTS) : searchAirports(airports, query);
  const namesake = soundings.find(({ id, name, state }) => matchesWords(`${id} ${name} ${state}`, query));
  const centre = place ?? found[0] ?? namesake;
  if (!centre)
    throw inputError(
      'E42',
      { file: query },
      'No station has that call sign or name. Try fewer words, or a place such as 41.5,-93.7.',
    );
  const shown = found.slice(0, MOST_AIRPORTS).map((airport) => ({ ...airport, km: distanceKm(airport, centre) }));
  const isRecent = (row: IgraRow): boolean => row === centre || row.lastYear >= new Date().getUTCFullYear() - YEARS_BACK;
  return [
    ...airportLines(shown.length > 0 ? shown : byDistance(airports, centre).slice(0, MOST_AIRPORTS)),
    ...(found.length > shown.length ? [`and ${found.length - shown.length} more. Add a word, or a state's two letters.`] : []),
    '',
    ...soundingLines(byDistance(soundings.filter(isRecent), centre)),
    '',
    `Distances are from ${place || !found[0] ? describePosition(centre) : found[0].callSign}.`,
  ];
}

export function findCommand(args: string[], terminal: Terminal): Promise<number> {
  // A number that starts with a minus would be taken for an option.
  const guarded = args.map((word) => word.replace(/^-(?=[\d.])/, ' -'));
  const { values, positionals } = parseArgs({ args: guarded, allowPositionals: true, options: { mirror: { type: 'string' } } });
  const query = positionals.join(' ').trim();
  if (query === '') throw new UsageError("Name a call sign, words of an airport's name, or a place such as 41.5,-93.7.");
  const place = positionIn(query);
  const downloader = downloaderFor(terminal.folder, values.mirror, terminal);
  return withLists(terminal, async () => {
    for (const line of describeFound(query, place, await fetchLists(downloader))) terminal.out(printable(line));
    return EXIT.done;
  });
}
