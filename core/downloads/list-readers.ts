/** Reads NOAA's three lists of stations. A row whose id or place is not sound is passed over. */

import { parse as parseCsv } from 'csv-parse/sync';
import { inputError, printable } from '../messages/message.ts';
import type { Position } from '../observations/station.ts';
import { CALL_SIGN, ISD_ID, NOAA_ID } from '../stations/description/download.ts';
import type { LineParser, TextFile } from '../text/lines.ts';
import { parseLines } from '../text/lines.ts';

export interface ListedStation extends Position {
  readonly id: string;
  readonly name: string;
  readonly state: string;
  /** m; NaN where unknown. */
  readonly elevation: number;
}

export interface Years {
  readonly firstYear: number;
  readonly lastYear: number;
}

/** `callSign` is empty where there is none. */
export type SignedRow = ListedStation & { readonly callSign: string };
export type GhcnhRow = SignedRow & { readonly wmo: string };
export type IsdRow = SignedRow & Years & { readonly country: string };
export type IgraRow = ListedStation & Years & { readonly soundings: number };

type Cells = Readonly<Record<string, string | undefined>>;

/** A spreadsheet may have written a decimal comma. */
const numberIn = (text = ''): number => (text.trim() === '' ? Number.NaN : Number(text.replace(',', '.')));

/** A spreadsheet drops the zeros that a station's number starts with. */
const withZeros = (text: string | undefined, digits: number): string => (text ? text.padStart(digits, '0') : '');

function stationOf(id = '', name = '', state = '', ...place: (string | undefined)[]): ListedStation {
  const [latitude = Number.NaN, longitude = Number.NaN, elevation = Number.NaN] = place.map((text) => numberIn(text));
  const isKnown = elevation >= -500 && elevation <= 9000;
  return {
    id,
    name: printable(name.trim().slice(0, 60)),
    state: state.trim(),
    latitude,
    longitude,
    elevation: isKnown ? elevation : Number.NaN,
  };
}

function callSignIn({ ICAO = '' }: Cells): string {
  return CALL_SIGN.test(ICAO) ? ICAO : '';
}

function isdIdIn({ USAF, WBAN }: Cells): string {
  return `${withZeros(USAF, 6)}-${withZeros(WBAN, 5)}`;
}

function* allLines(): LineParser<string[]> {
  const lines: string[] = [];
  for (let line = yield; line; line = yield) lines.push(line.unicode ?? line.toString());
  return lines;
}

/** Columns are known by their headings, since they have grown between issues. */
async function rowsOf(file: TextFile): Promise<Cells[]> {
  const text = (await parseLines(file, allLines())).join('\n');
  const delimiter = /[,;\t]/.exec(text)?.[0] ?? ',';
  const lenient = { relax_column_count: true, relax_quotes: true, skip_records_with_error: true, trim: true, bom: true };
  const columns = (headings: string[]): string[] => headings.map((heading) => heading.toUpperCase());
  return parseCsv<Cells>(text, { ...lenient, delimiter, columns });
}

/** The lists put stations of no known place at 0, 0, and mobile ones off the globe. */
function sound<T extends ListedStation>(rows: readonly T[], pattern: RegExp, { name }: TextFile): T[] {
  const isPlaced = ({ latitude, longitude }: T): boolean =>
    Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude !== 0 || longitude !== 0);
  const kept = rows.filter((row) => pattern.test(row.id) && isPlaced(row));
  if (kept.length === 0) throw inputError('E42', { file: name }, 'It lists no station. Delete it, and run again.');
  return kept;
}

export async function readGhcnhList(file: TextFile): Promise<GhcnhRow[]> {
  const rows = (await rowsOf(file)).map((row) => ({
    ...stationOf(row.GHCN_ID, row.NAME, row.STATE, row.LATITUDE, row.LONGITUDE, row.ELEVATION),
    callSign: callSignIn(row),
    wmo: withZeros(row.WMO_ID, 5),
  }));
  return sound(rows, NOAA_ID, file);
}

export async function readIsdList(file: TextFile): Promise<IsdRow[]> {
  const rows = (await rowsOf(file)).map((row) => ({
    ...stationOf(isdIdIn(row), row['STATION NAME'], row.STATE, row.LAT, row.LON, row['ELEV(M)']),
    callSign: callSignIn(row),
    country: row.CTRY ?? '',
    firstYear: numberIn(row.BEGIN?.slice(0, 4)),
    lastYear: numberIn(row.END?.slice(0, 4)),
  }));
  return sound(
    rows.filter(({ firstYear, lastYear }) => firstYear <= lastYear),
    ISD_ID,
    file,
  );
}

export async function readIgraList(file: TextFile): Promise<IgraRow[]> {
  const rows = (await parseLines(file, allLines())).map((line) => {
    const at = (first: number, last: number): string => line.slice(first - 1, last);
    return {
      ...stationOf(at(1, 11), at(42, 71), at(39, 40), at(13, 20), at(22, 30), at(32, 37)),
      firstYear: numberIn(at(73, 76)),
      lastYear: numberIn(at(78, 81)),
      soundings: numberIn(at(83, 88)),
    };
  });
  return sound(
    rows.filter(({ firstYear, lastYear }) => firstYear <= lastYear),
    NOAA_ID,
    file,
  );
}
