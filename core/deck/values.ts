/** Reads a statement's parameters as file names, numbers, choices and dates. */
import { LIMITS } from '../limits.ts';
import { excerpt, type InputError, inputError, type Place } from '../messages/message.ts';
import { suggestion } from '../messages/suggestion.ts';
import { calendarDate, dayNumber, fullYear, type Period, USUAL_YEAR } from '../observations/calendar.ts';
import { MISSING, parseNumber } from '../text/numbers.ts';
import { withSlashes } from '../text/paths.ts';
import type { Statement } from './statements.ts';

/** A file as a deck names it. */
export interface FileName {
  /** With forward slashes. */
  readonly name: string;
  readonly place: Place;
}

export interface Dates extends Period {
  readonly place: Place;
}

export function mistake({ place }: Statement, text: string): InputError {
  return inputError('E06', place, text);
}

export function fileName(statement: Statement): FileName {
  const name = withSlashes((statement.words[0] ?? '').trim().replace(/^'(.*)'$/, '$1'));
  if (/^$|\/$|\p{Cc}|(^|\/)\.\.?$/u.test(name))
    throw mistake(statement, `${statement.keyword} must name a file, not ${excerpt(name)}.`);
  return { name, place: statement.place };
}

/** The parameter at `index` as a number within bounds. */
export function number(statement: Statement, index: number, what: string, least: number, most: number): number {
  const word = statement.words[index] ?? '';
  const value = parseNumber(word);
  if (value >= least && value <= most) return value;
  throw mistake(statement, `On ${statement.keyword}, ${what} must be a number from ${least} to ${most}, not ${excerpt(word)}.`);
}

export function wholeNumber(statement: Statement, index: number, what: string, least: number, most: number): number {
  const value = number(statement, index, what, least, most);
  if (Number.isInteger(value)) return value;
  throw mistake(statement, `On ${statement.keyword}, ${what} must be a whole number, not ${value}.`);
}

/** The parameter at `index`, which must be one of `choices`. */
export function choice<T extends string>(statement: Statement, index: number, what: string, choices: readonly T[]): T {
  const word = (statement.words[index] ?? '').toUpperCase();
  const found = choices.find((candidate) => candidate === word);
  if (found) return found;
  throw mistake(statement, `${statement.keyword} has no ${what} ${excerpt(word)}. ${suggestion(word, choices)}`);
}

function date(statement: Statement, word: string): number {
  const [, year, month, day] = /^(\d{4}|\d\d?)[/-](\d+)[/-](\d+)$/.exec(word) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(word) ?? [];
  const value = year ? dayNumber(fullYear(Number(year), USUAL_YEAR), Number(month), Number(day)) : MISSING;
  if (value >= dayNumber(1800, 1, 1) && value < dayNumber(2300, 1, 1)) return value;
  throw mistake(statement, `On XDATES, ${excerpt(word)} is not a date. Write year/month/day, such as 2016/12/31.`);
}

export function dates(statement: Statement): Dates {
  const { words, place } = statement;
  // A date may be three words.
  const length = words.length >= 6 ? 3 : 1;
  if (words.length > 2 * length + 1)
    throw mistake(statement, 'XDATES has too many parameters. Write: XDATES 2016/1/1 TO 2016/12/31.');
  const [first, last] = [date(statement, words.slice(0, length).join('/')), date(statement, words.slice(-length).join('/'))];
  if (last < first) throw mistake(statement, 'XDATES ends before it starts. Put the earlier date first, as year/month/day.');
  if (last - first >= LIMITS.jobYears * 365.25)
    throw mistake(statement, `XDATES spans more than ${LIMITS.jobYears} years. Split the job.`);
  return { first, last, place };
}

/** A period as EPA's program reads it. */
export function formatDates({ first, last }: Period): string {
  const [from, to] = [first, last].map(calendarDate).map(({ year, month, dayOfMonth }) => `${year}/${month}/${dayOfMonth}`);
  return `${from} TO ${to}`;
}
