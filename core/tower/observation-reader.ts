/** Reads a tower's file by its READ and FORMAT statements. */

import type { DepartureName } from '../messages/departures.ts';
import { Tally } from '../messages/tally.ts';
import { calendarDate, hourEnding } from '../observations/calendar.ts';
import type { TowerRecord } from '../observations/merged-day.ts';
import { readField } from '../text/fortran-fields.ts';
import type { FortranFormat } from '../text/fortran-format.ts';
import type { Row } from '../text/free-format.ts';
import { isNumberCell, readCells, splitCells } from '../text/free-format.ts';
import { BadRecord, type Line, orNothing } from '../text/line.ts';
import type { LineParser } from '../text/lines.ts';
import { isPresent, MISSING, missingValues } from '../text/numbers.ts';
import { readPlainNumbers } from '../text/plain-numbers.ts';
import { isDataRow } from './heading.ts';
import type { Read, TowerLayout } from './layout.ts';
import type { ObservationTime, TimePlaces } from './observation-time.ts';
import { timeOf, timePlacesOf } from './observation-time.ts';
import { type Form, FormWatcher } from './read-form.ts';
import type { TimeCells } from './time-cells.ts';

export interface Observation extends TowerRecord {
  /** Since 1970. */
  readonly minute: number;
  readonly line: number;
  readonly form: Form;
  /** Why EPA's program would not read it as we do, if it would not. */
  departure?: DepartureName | undefined;
}

/** Values this near a variable's code for a missing value are that code. */
const CODE_TOLERANCE = 0.01;

export function withoutCode(value: number, code: number): number {
  return Math.abs(value - code) < CODE_TOLERANCE ? MISSING : value;
}

/** Puts the numbers of one READ in their places among a record's values. */
function place({ items }: Read, numbers: ArrayLike<number>, values: number[]): number[] {
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item === 'object') values[item.index] = withoutCode(numbers[index] ?? MISSING, item.range.missing);
  }
  return values;
}

const MOST_TITLES = 1000;
/** A file that has given no observation after so many faults is not what READ and FORMAT describe. */
const HOPELESS_LINES = 1000;
const EMPTY_ROW = /^[\s,;"]*$/;

function firstWord(text: string): string | undefined {
  return /^\W*([a-z]+)/i.exec(text)?.[1];
}

/** It starts as a date does, or it is numbers but for a slip or two. */
function looksLikeData(text: string): boolean {
  const { cells } = splitCells(text);
  const numbers = /\d/.test(text) ? cells.filter(isNumberCell).length : 0;
  const startsWithDigit = /^[\s"']*\d/.test(text);
  return /^[\s"']*\d+[\s"',;]+\d/.test(text) || (numbers >= 4 && (startsWithDigit || numbers >= cells.length - 2));
}

/**
 * Gathers observations line by line. An observation that cannot be read is counted and left out, and reading starts again
 * with the next date. Lines of text before the first observation are titles, and may come again where files were joined.
 */
export class ObservationReader {
  readonly damaged = new Tally();
  readonly titles = new Set<string>();
  readonly #layout: TowerLayout;
  readonly #take: (observation: Observation) => void;
  readonly #watcher = new FormWatcher();
  readonly #times: TimeCells | undefined;
  readonly #timePlaces: TimePlaces;
  /** Room for a line's numbers, where an observation is one free line. */
  readonly #plain: Float64Array | undefined;
  readonly #blank: readonly number[];
  #nearYear: number;
  #nearDay = MISSING;
  #started = false;
  /** Lines are being passed over after a fault, which is counted once. */
  #lost = false;
  /** The observation under way: a list of values for each READ begun, and the lines of the last so far. */
  #lists: number[][] = [];
  #row = 0;
  #firstLine = 0;

  constructor(layout: TowerLayout, nearYear: number, take: (observation: Observation) => void, times?: TimeCells) {
    this.#layout = layout;
    this.#times = times;
    const [first, second] = layout.reads;
    this.#timePlaces = timePlacesOf(first);
    this.#plain = first.format === 'free' && !second && !times ? new Float64Array(first.items.length) : undefined;
    this.#blank = missingValues(layout.columns.length);
    this.#nearYear = nearYear;
    this.#take = take;
  }

  /** Wants blank lines too. */
  *read(first?: Line): LineParser<void> {
    for (let line = first ?? (yield); line; line = yield) {
      if (this.#lists.length > 0 && this.#startsLaterObservation(line))
        this.#abandon(this.#firstLine, 'it has too few values or lines');
      try {
        this.#readLine(line);
      } catch (error) {
        if (!(error instanceof BadRecord)) throw error;
        this.#refuse(line, error.message);
        if (!this.#started && this.damaged.count > HOPELESS_LINES) return;
      }
    }
    if (this.#lists.length > 0) this.#abandon(this.#firstLine, 'the file ends before its last value');
  }

  #refuse(line: Line, cause: string): void {
    const text = line.toString();
    if (this.#firstLine === line.number && this.titles.size < MOST_TITLES && this.#isTitle(text)) {
      this.titles.add(text);
      this.#lists = [];
    } else this.#abandon(line.number, cause);
  }

  /** A title that comes again may differ after its first word, as where it gives the date of the export. */
  #isTitle(text: string): boolean {
    if (this.titles.has(text)) return true;
    if (looksLikeData(text) || (this.#times && isDataRow(text))) return false;
    const word = firstWord(text);
    return !this.#started || (word !== undefined && [...this.titles].some((title) => firstWord(title) === word));
  }

  #abandon(line: number, cause: string): void {
    const spansLines = this.#layout.reads.some(({ format }, index) => index > 0 || (format !== 'free' && format.rows > 1));
    if (!(this.#lost && spansLines && this.#lists.length <= 1 && line === this.#firstLine && !this.#hasTime()))
      this.damaged.add(line, cause);
    this.#lost = true;
    this.#lists = [];
  }

  #hasTime(): boolean {
    return isPresent(this.#minuteOf(this.#lists[0] ?? []));
  }

  #minuteOf(values: readonly number[]): number {
    return orNothing(() => timeOf(this.#timePlaces, values, this.#nearYear).minute) ?? MISSING;
  }

  /** Of a free line that starts an observation. */
  #firstCells(line: Line): Row {
    return this.#times?.split(line.withPadding(), line.number) ?? splitCells(line.withPadding());
  }

  /** Whether a line that should continue an observation holds the next day's or hour's date instead. */
  #startsLaterObservation(line: Line): boolean {
    const { items, format } = this.#layout.reads[0];
    const cells =
      format === 'free'
        ? (orNothing(() => this.#firstCells(line).cells) ?? [])
        : format.fields.map(({ column, width }) => line.text(column, width));
    if (!items.every((item, index) => typeof item !== 'string' || /^\s*-?\d+\s*$/.test(cells[index] ?? ''))) return false;
    const [next, current] = [this.#minuteOf(cells.map(Number)), this.#minuteOf(this.#lists[0] ?? [])];
    // In a file that has one line an observation, the date may be any: files are joined out of order.
    const isWholeRow = format === 'free' && this.#lists.length === 1 && cells.length >= items.length;
    return isPresent(next) && (isWholeRow || !(next <= current || next > current + 2880));
  }

  /** Most lines are just the numbers of one observation, and need none of the care below. Says whether this one was. */
  #readPlain(line: Line): boolean {
    const values = this.#plain;
    const decimals = values && line.terminated ? readPlainNumbers(line, values) : undefined;
    if (!values || decimals === undefined) return false;
    this.#firstLine = line.number;
    this.#watcher.plainLine(this.#layout.reads[0], values, decimals);
    const time = timeOf(this.#timePlaces, values, this.#nearYear);
    this.#finish(time, place(this.#layout.reads[0], values, this.#blank.slice()));
    return true;
  }

  #readLine(line: Line): void {
    if (this.#lists.length === 0) {
      if (this.#readPlain(line)) return;
      if (EMPTY_ROW.test(line.toString())) return;
      [this.#lists, this.#row, this.#firstLine] = [[[]], 0, line.number];
      this.#watcher.start();
    }
    const [read, values] = [this.#layout.reads[this.#lists.length - 1], this.#lists.at(-1)];
    if (!read || !values) return;
    if (!(read.format === 'free' ? this.#readFree(line, read, values) : this.#readFixed(line, read.format, values))) return;
    const time = timeOf(this.#timePlaces, this.#lists[0] ?? [], this.#nearYear);
    this.#row = 0;
    if (this.#lists.length < this.#layout.reads.length) this.#lists.push([]);
    else this.#finish(time, this.#gathered());
  }

  /** Says whether the READ has all its values. As in Fortran, they may run on over lines, and any further ones are ignored. */
  #readFree(line: Line, { items }: Read, values: number[]): boolean {
    if (line.length === 0) return false;
    const row = line.number === this.#firstLine ? this.#firstCells(line) : splitCells(line.withPadding());
    const { cells, closed } = row;
    const wanted = items.slice(values.length);
    values.push(...readCells(cells.slice(0, wanted.length)));
    this.#watcher.freeLine(line, row, wanted);
    if (closed && values.length === items.length - 1) values.push(MISSING);
    return values.length === items.length;
  }

  #readFixed(line: Line, { fields, rows }: FortranFormat, values: number[]): boolean {
    for (const field of fields) {
      if (field.row !== this.#row) continue;
      if (line.length === 0) return false;
      const value = readField(line, field);
      this.#watcher.fixedField(line, field, value === undefined);
      values.push(value ?? 0);
    }
    return ++this.#row === rows;
  }

  #gathered(): number[] {
    const values = this.#blank.slice();
    for (const [index, read] of this.#layout.reads.entries()) place(read, this.#lists[index] ?? [], values);
    this.#lists = [];
    return values;
  }

  #finish({ day, hour, minute, yearInFull }: ObservationTime, values: number[]): void {
    this.#started = true;
    this.#lost = false;
    if (day !== this.#nearDay) this.#nearYear = calendarDate(day).year;
    this.#nearDay = day;
    const form = this.#watcher.finish();
    const departure = form.isExport || this.#times ? 'tower-export' : undefined;
    // A timestamp of 00:00 ends the day before.
    const stamp = this.#times && minute % 1440 === 0 ? hourEnding(minute / 60) : { day, hour };
    this.#take({ day: stamp.day, hour: stamp.hour, minute, yearInFull, values, line: this.#firstLine, form, departure });
  }
}
