/** Splits a line of a table into cells, and reads their numbers. */
import { LIMITS } from '../limits.ts';
import { excerpt } from '../messages/message.ts';
import { MISSING_WORD } from './fortran-fields.ts';
import { BadRecord } from './line.ts';
import { isPresent, MISSING, parseNumber } from './numbers.ts';

const QUOTED = /"[^"]*"|'[^']*'/g;
const CELL = /"([^"]*)"|'([^']*)'|[^\s"']+/g;
/** Most lines are bare numbers, and need none of the care below. */
const PLAIN_WITH_COMMAS = /^[\d.,-]*\d$/;
const PLAIN_WITH_BLANKS = /^ *[\d.-]+ +[\d.-][\d. -]*$/;
const WITH_DECIMAL_COMMA = /^[+-]?\d+,\d+(e[+-]?\d+)?$/i;
const THOUSANDS_BY_BLANKS = /^ *-?\d{1,3}( \d{3})+(,\d+)? *$/;
/** Words after five numbers or more. What they hold says nothing of the delimiter. */
const NOTE = /^((?:[^\d]*\d+(?!\d)){5}.*?[\s,;])(?!nan\b|n\/?a\b|null\b|none\b|missing\b|inf\b)\(?[a-z].*/i;
/** A semicolon after so many commas is in a note. */
const LATE_SEMICOLON = /^((?:[^,;]*,){5}[^;]*);.*/;
/** A separator with three digits after it may part the thousands. */
const PERHAPS_THOUSANDS = /^-?[1-9]\d{0,2}([.,])\d{3}$/;

/** The cells of a line. An empty cell is ''. */
export interface Row {
  readonly cells: string[];
  /** The line ends with a delimiter, after which one more cell may have been left empty. */
  readonly closed: boolean;
  readonly delimiter: ';' | '\t' | ' ' | ',';
}

/** Semicolons outrank tabs, tabs outrank blanks, and blanks outrank commas, which may then be decimal commas. */
function delimiterOf(text: string): Row['delimiter'] {
  const bare = text.replace(QUOTED, '0').replace(NOTE, '$1').replace(LATE_SEMICOLON, '$1');
  if (bare.includes(';')) return ';';
  const words = bare.trim().split(/\s+/);
  if (words.length < 2 || !words.every((word) => !word.includes(',') || WITH_DECIMAL_COMMA.test(word))) return ',';
  return bare.trim().includes('\t') ? '\t' : ' ';
}

export function splitOutsideQuotes(text: string, delimiter: string, quoted: RegExp = QUOTED): string[] {
  if (delimiter === ' ') return [text];
  if (!/["']/.test(text)) return text.split(delimiter);
  return text
    .replace(new RegExp(`${quoted.source}|${delimiter}`, 'g'), (match) => (match === delimiter ? '\n' : match))
    .split('\n');
}

/** Splits a line in Fortran's list-directed layout, or as a logger or spreadsheet exports it. */
export function splitCells(text: string): Row {
  if (PLAIN_WITH_COMMAS.test(text)) return { cells: text.split(','), closed: false, delimiter: ',' };
  if (PLAIN_WITH_BLANKS.test(text)) return { cells: text.trim().split(/ +/), closed: false, delimiter: ' ' };
  const delimiter = delimiterOf(text);
  const parts = splitOutsideQuotes(delimiter === '\t' ? text.trimStart() : text, delimiter);
  const closed = parts.length > 1 && parts.at(-1)?.trim() === '';
  const cells: string[] = [];
  for (const part of closed ? parts.slice(0, -1) : parts) {
    const before = cells.length;
    const whole = delimiter === ';' && THOUSANDS_BY_BLANKS.test(part) ? part.replaceAll(' ', '') : part;
    for (const [word, double, single] of whole.matchAll(CELL)) addCell(cells, (double ?? single ?? word).trim());
    if (cells.length === before) cells.push('');
  }
  return { cells, closed, delimiter };
}

/** In list-directed input 3*99 stands for 99, three times. */
function addCell(cells: string[], word: string): void {
  const [, count, value = ''] = word.includes('*') ? (/^(\d+)\*(.*)$/.exec(word) ?? []) : [];
  if (count && Number(count) <= LIMITS.formatRepeat && cells.length < LIMITS.formatSteps)
    cells.push(...new Array<string>(Number(count)).fill(value));
  else cells.push(word);
}

function numberIn(cell: string): number {
  return parseNumber(cell.includes('.') ? cell : cell.replace(',', '.'));
}

/** Whether a cell holds a number, or a word for a missing one. */
export function isNumberCell(cell: string): boolean {
  return isPresent(numberIn(cell)) || MISSING_WORD.test(cell);
}

/** A cell's number; NaN if it is empty or says that it is missing. */
export function readCell(cell: string): number {
  const value = numberIn(cell);
  if (isPresent(value)) return value;
  if (cell === '' || MISSING_WORD.test(cell)) return MISSING;
  throw new BadRecord(`${excerpt(cell)} is not a number`);
}

/** Beside 12.5, a cell such as 1,250 could be either of two numbers. */
export function hasThousands(cell: string, cells: readonly string[]): boolean {
  const separator = PERHAPS_THOUSANDS.exec(cell)?.[1];
  const other = separator === ',' ? '.' : ',';
  return separator !== undefined && cells.some((beside) => beside.includes(other) && isNumberCell(beside));
}

/** The numbers of a line. */
export function readCells(cells: readonly string[]): number[] {
  const doubtful = cells.some((cell) => cell.includes(',')) && cells.find((cell) => hasThousands(cell, cells));
  if (doubtful) throw new BadRecord(`${excerpt(doubtful)} may have a separator of thousands, which must be left out`);
  return cells.map(readCell);
}
