/** Compares two of AERMOD's weather files, hour by hour. */

import { instant, type Stamp } from '../observations/calendar.ts';
import { MISSING } from '../text/numbers.ts';
import { MISSING_CODES } from './surface-writer.ts';
import type { HourLine, WeatherFile } from './weather-file.ts';
import { isUnsound, PROFILE_FILE_COLUMNS, SURFACE_FILE_COLUMNS } from './weather-file.ts';

export interface ColumnDifference {
  readonly name: string;
  count: number;
  /** Hours in which just one file has the code for a missing value. They do not count toward the largest difference. */
  missingInOne: number;
  largest: number;
  largestAt?: Stamp;
}

type Change = readonly [column: string, one: string, other: string];

export interface Comparison {
  readonly compared: number;
  /** The hours that only the first file has, and that only the second has. */
  readonly unshared: readonly [Stamp[], Stamp[]];
  readonly hours: readonly {
    readonly stamp: Stamp;
    readonly changes: readonly Change[];
  }[];
  readonly columns: readonly ColumnDifference[];
  /** The shared hours in which the first file, and the second, has NaN or asterisks. They are not compared. */
  readonly unsound: readonly [Stamp[], Stamp[]];
  /** Set if they differ in more than the program that wrote them. */
  readonly headers?: readonly [string, string];
}

const PROFILE_CODES = [9999, MISSING, 999, 99, 99, 99, 99];

/** Returns the cells that differ, and counts them in their columns. */
function compareHour(line: HourLine, match: HourLine, columns: readonly ColumnDifference[], isProfile: boolean): Change[] {
  const length = Math.max(line.cells.length, match.cells.length);
  const changes: Change[] = [];
  for (let index = 0; index < (isProfile ? length : columns.length); index++) {
    const [column, first = 'nothing', second = 'nothing'] = [
      columns[index % columns.length],
      line.cells[index],
      match.cells[index],
    ];
    if (!column || first === second || Number(first) === Number(second)) continue;
    const codes = isProfile ? [PROFILE_CODES[index % columns.length], 99.9, 999] : [MISSING_CODES[index]];
    const difference = Number(Math.abs(Number(first) - Number(second)).toPrecision(6));
    const isNew = !changes.some(([name]) => name.startsWith(`${column.name} at`));
    if (isNew) column.count++;
    if ([first, second].some((cell) => codes.includes(Number(cell)))) column.missingInOne += Number(isNew);
    else if (difference > column.largest) [column.largest, column.largestAt] = [difference, line];
    changes.push([isProfile ? `${column.name} at level ${Math.floor(index / columns.length) + 1}` : column.name, first, second]);
  }
  return changes;
}

function plainHeader({ header = '' }: WeatherFile): string {
  return header
    .replace(/aermet-cloud.*/, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Hours are matched by their time, and numbers by their value. Both files are of one kind. */
export function compareFiles(one: WeatherFile, other: WeatherFile): Comparison {
  const isProfile = one.header === undefined;
  const names = isProfile ? PROFILE_FILE_COLUMNS : SURFACE_FILE_COLUMNS;
  const columns = names.map((name): ColumnDifference => ({ name, count: 0, missingInOne: 0, largest: 0 }));
  const [ofOne, ofOther] = [new Set(one.lines.map(instant)), new Map(other.lines.map((line) => [instant(line), line]))];
  const pairs = one.lines.flatMap((line) => {
    const match = ofOther.get(instant(line));
    return match ? [{ line, match }] : [];
  });
  const hours = pairs
    .filter(({ line, match }) => !isUnsound(line) && !isUnsound(match))
    .map(({ line, match }) => ({ stamp: line, changes: compareHour(line, match, columns, isProfile) }));
  const [first, second] = [plainHeader(one), plainHeader(other)];
  return {
    compared: hours.length,
    unshared: [one.lines.filter((line) => !ofOther.has(instant(line))), other.lines.filter((line) => !ofOne.has(instant(line)))],
    unsound: [pairs.map(({ line }) => line).filter(isUnsound), pairs.map(({ match }) => match).filter(isUnsound)],
    hours: hours.filter(({ changes }) => changes.length > 0),
    columns: columns.filter(({ count }) => count > 0),
    ...(first !== second && { headers: [first, second] }),
  };
}
