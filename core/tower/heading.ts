/** The names and units above a table's columns. */

import type { Row } from '../text/free-format.ts';
import { isNumberCell, splitCells, splitOutsideQuotes } from '../text/free-format.ts';
import { CLOCK_MARK, DATE_MARK, findStamp } from '../text/timestamps.ts';
import type { Quantity } from './quantities.ts';
import { guessUnit } from './quantities.ts';

export interface Heading {
  readonly names: readonly string[];
  /** From the line under the names, as in Campbell's TOA5. Empty where there is none. */
  readonly units: readonly string[];
  readonly delimiter: Row['delimiter'];
  readonly line: number;
  readonly firstRow: string;
}

/** It has a date or a time, or starts with two numbers. */
export function isDataRow(text: string): boolean {
  const { rest, date } = findStamp(text);
  const words = rest.split(/[\s,;"]+/).filter(Boolean);
  const isValue = (word: string): boolean => word === DATE_MARK || word === CLOCK_MARK || isNumberCell(word);
  if (date) return words.filter(isValue).length >= Math.min(4, Math.max(3, words.length / 2));
  return words.length > 2 && words.slice(0, 3).every(isValue) && /\d/.test(words[0] ?? '');
}

/** A row's cells, one a column. Where blanks part them, a date and its time are two. */
export function columnsOf(text: string, delimiter: Row['delimiter']): string[] {
  const cells = delimiter === ' ' ? (text.match(/"[^"]*"|\S+/g) ?? []) : splitOutsideQuotes(text, delimiter, /"[^"]*"/);
  return cells.map((cell) =>
    cell
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .trim(),
  );
}

/** Where blanks part the columns, a unit in brackets belongs to the name before it, and one name may head a date and a time. */
function namesOf(text: string, delimiter: Row['delimiter'], firstRow: string): string[] {
  if (delimiter !== ' ') return columnsOf(text, delimiter);
  const cells = columnsOf(firstRow, delimiter);
  const isUnitsRow = /[)\]] +[([]/.test(text);
  const names = columnsOf(isUnitsRow ? text : text.replace(/(?<=\w) +(?=[([])/g, ''), delimiter);
  const isStamped = /^\d\d?:\d\d/.test(cells[1] ?? '') && /date|time/i.test(names[0] ?? '');
  if (!isStamped || /^am.?pm$/i.test(names[2] ?? '')) return names;
  const stampCells = /^[ap]m$/i.test(cells[2] ?? '') ? 3 : 2;
  const stampNames = /time|hour|^h[hr]|clock|lst|utc/i.test(names[1] ?? '') ? 2 : 1;
  return names.toSpliced(stampNames, 0, ...new Array<string>(stampCells - stampNames).fill(''));
}

/** Of the lines above the first row, the first with a cell for each column holds the names. */
export function findHeading(lines: readonly string[]): Heading | undefined {
  const start = lines.findIndex(isDataRow);
  const firstRow = lines[start];
  if (firstRow === undefined) return undefined;
  const { delimiter } = splitCells(findStamp(firstRow).rest);
  const width = columnsOf(firstRow, delimiter).findLastIndex((cell) => isNumberCell(cell)) + 1;
  const above = lines.slice(0, start).map((text) => namesOf(text.replace(/^\s*#\s*/, ''), delimiter, firstRow));
  const isFull = (cells: string[]): boolean =>
    cells[0] !== 'TOA5' &&
    (delimiter === ' ' ? cells.length === width : cells.length >= width) &&
    cells.filter(Boolean).length * 2 > width;
  const at = above.findIndex(isFull);
  const [names, units = []] = above.slice(at);
  return at < 0 || !names ? undefined : { names, units: units.length >= width ? units : [], delimiter, line: at + 1, firstRow };
}

/** The unit that a column's heading gives for a quantity, if it gives one. */
export function unitInHeading(
  { names, units }: Pick<Heading, 'names' | 'units'>,
  column: number,
  quantity: Quantity,
): string | undefined {
  return guessUnit(units[column] ?? '', quantity) ?? guessUnit(names[column] ?? '', quantity);
}
