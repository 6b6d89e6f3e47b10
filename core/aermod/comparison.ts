/** Compares two of AERMOD's weather files, hour by hour. */
import { instant, type Stamp } from '../observations/calendar.ts';
import { SURFACE_FILE_COLUMNS, type SurfaceFile, type SurfaceLine } from './surface-reader.ts';
import { MISSING_CODES } from './surface-writer.ts';

export interface ColumnDifference {
  readonly name: string;
  count: number;
  /** Hours in which just one file has the code for a missing value. They do not count toward the largest difference. */
  missingInOne: number;
  largest: number;
  largestAt?: Stamp;
}

export interface Comparison {
  readonly shared: number;
  /** The hours that only the first file has, and that only the second has. */
  readonly unshared: readonly [Stamp[], Stamp[]];
  readonly hours: readonly {
    readonly stamp: Stamp;
    readonly changes: readonly (readonly [column: string, one: string, other: string])[];
  }[];
  readonly columns: readonly ColumnDifference[];
  /** Set if they differ in more than the program that wrote them. */
  readonly headers?: readonly [string, string];
}

/** Hours are matched by their time, and numbers by their value. */
export function compareSurfaceFiles(one: SurfaceFile, other: SurfaceFile): Comparison {
  const unmatched = new Map(other.lines.map((line) => [instant(line), line]));
  const columns = SURFACE_FILE_COLUMNS.map((name): ColumnDifference => ({ name, count: 0, missingInOne: 0, largest: 0 }));
  const onlyInOne: SurfaceLine[] = [];
  const hours: Comparison['hours'][number][] = [];
  for (const line of one.lines) {
    const match = unmatched.get(instant(line));
    unmatched.delete(instant(line));
    if (!match) onlyInOne.push(line);
    const changes = columns.flatMap((column, index) => {
      const [first = 'nothing', second = 'nothing'] = [line.cells[index], match?.cells[index]];
      if (!match || first === second || Number(first) === Number(second)) return [];
      const difference = Number(Math.abs(Number(first) - Number(second)).toPrecision(6));
      column.count++;
      if ([first, second].some((cell) => Number(cell) === MISSING_CODES[index])) column.missingInOne++;
      else if (difference > column.largest) [column.largest, column.largestAt] = [difference, line];
      return [[column.name, first, second] as const];
    });
    if (changes.length > 0) hours.push({ stamp: line, changes });
  }
  const [first = '', second = ''] = [one, other].map(({ header }) =>
    header
      .replace(/aermet-cloud.*/, '')
      .replace(/\s+/g, ' ')
      .trim(),
  );
  return {
    shared: one.lines.length - onlyInOne.length,
    unshared: [onlyInOne, [...unmatched.values()]],
    hours,
    columns: columns.filter(({ count }) => count > 0),
    ...(first !== second && { headers: [first, second] }),
  };
}
