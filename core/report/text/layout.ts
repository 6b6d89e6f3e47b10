/** The pieces that the text reports are made of. */
import { formatLocation } from '../../deck/location.ts';
import type { Station } from '../../observations/station.ts';

export function section(title: string, lines: readonly string[]): string[] {
  return ['', title, '-'.repeat(title.length), ...lines.map((line) => (line === '' ? '' : `  ${line}`))];
}

/** Labelled values. One that is undefined is left out. */
export function facts(entries: Readonly<Record<string, string | number | undefined>>): string[] {
  const given = Object.entries(entries).filter(([, value]) => value !== undefined);
  const width = Math.max(...given.map(([label]) => label.length)) + 1;
  return given.map(([label, value]) => `${`${label}:`.padEnd(width)}  ${value}`);
}

/** The first column is set to the left, and the others to the right. */
export function table(rows: readonly (readonly (string | number)[])[]): string[] {
  const texts = rows.map((row) => row.map(String));
  const count = texts.reduce((most, { length }) => Math.max(most, length), 0);
  const widths = Array.from({ length: count }, (_, index) =>
    texts.reduce((most, row) => Math.max(most, row[index]?.length ?? 0), 0),
  );
  const pad = (cell: string, index: number): string =>
    index === 0 ? cell.padEnd(widths[0] ?? 0) : cell.padStart(widths[index] ?? 0);
  return texts.map((row) => row.map(pad).join('  ').trimEnd());
}

export const STATION_LABEL = 'Id, place, clock shift, elevation';

export function stationFact(station: Station | undefined): string | undefined {
  return station && formatLocation(station);
}
