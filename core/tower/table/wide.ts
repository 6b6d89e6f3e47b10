/** Reads a table that has a row for each time: TOA5, a workbook's sheet, or any text with a heading. */

import type { Log } from '../../messages/log.ts';
import { excerpt, inputError } from '../../messages/message.ts';
import { Tally } from '../../messages/tally.ts';
import type { Row } from '../../text/free-format.ts';
import { hasThousands, isNumberCell, readCell } from '../../text/free-format.ts';
import { keysOf } from '../../text/keys.ts';
import type { Line } from '../../text/line.ts';
import { BadRecord, orNothing } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { isPresent, MISSING } from '../../text/numbers.ts';
import type { WrittenDate } from '../../text/timestamps.ts';
import { DATE_ORDERS, dayOfDate, fitsBetter } from '../date-order.ts';
import { columnsOf, isDataRow } from '../heading.ts';
import type { Quantity } from '../quantities.ts';
import { guessUnit, QUANTITIES, spokenUnit } from '../quantities.ts';
import { decimalsOf } from '../read-form.ts';
import type { NamedColumn, TimeColumns } from './description.ts';
import type { Readings } from './readings.ts';
import { clockToUtc, readTime } from './times.ts';

const DELIMITERS = [',', ';', '\t', ' '] as const;

function sameName(one: string, other: string): boolean {
  return one.trim().toLowerCase() === other.trim().toLowerCase();
}

/** Where the described columns are under one heading. A file that was joined may have several. */
interface Places {
  readonly names: readonly string[];
  readonly delimiter: Row['delimiter'];
  readonly time: readonly number[];
  /** -1 for a column that is not there. */
  readonly values: readonly number[];
  readonly line: number;
  /** The most cells, up to the last number, that a row has had. 0 before the first row. */
  width: number;
}

export class WideReader {
  readonly damaged = new Tally();
  readonly unreadable = new Tally();
  /** The described columns that the file has. */
  readonly found = new Set<NamedColumn>();
  rows = 0;
  readonly #file: string;
  readonly #readings: Readings;
  readonly #time: TimeColumns;
  readonly #log: Log;
  readonly #toUtc: (minute: number) => number;
  readonly #dates = new Map<string, WrittenDate & { line: number }>();
  /** The titles and lines of units met so far. Where files were joined they come again, and are then no damaged rows. */
  readonly #titles = new Set<string>();
  #places: Places | undefined;
  /** Of the values that end a line. */
  #fewestDecimals: number | undefined;

  constructor(file: string, readings: Readings, time: TimeColumns, log: Log) {
    this.#file = file;
    this.#readings = readings;
    this.#time = time;
    this.#log = log;
    this.#toUtc = clockToUtc(time.clock, readings.utcOffset);
  }

  get hasHeading(): boolean {
    return this.#places !== undefined;
  }

  *read(): LineParser<void> {
    for (let line = yield; line; line = yield) {
      const text = line.unicode ?? line.withPadding();
      try {
        if (!/^[\s,;"]*$/.test(text)) this.#take(text, line);
      } catch (error) {
        if (!(error instanceof BadRecord)) throw error;
        this.damaged.add(line.number, error.message);
      }
    }
    this.#checkOrder();
  }

  #take(text: string, line: Line): void {
    const places = this.#places;
    const cells = places ? columnsOf(text, places.delimiter) : [];
    const stamp = places?.time.map((place) => cells[place] ?? '') ?? [];
    if (places && /\d/.test(stamp[0] ?? '') && cells[0] !== 'TOA5') this.#row(cells, stamp, places, line);
    else if (this.#startsHeading(text, line.number) || cells[0] === 'TOA5' || this.#titles.has(text)) return;
    else if (!places || (places.width === 0 && !isDataRow(text))) this.#title(text, cells);
    else throw new BadRecord('it has no time');
  }

  #title(text: string, cells: readonly string[]): void {
    if (this.#places && this.#titles.size < 100) this.#checkUnits(this.#places, cells);
    if (this.#titles.size < 100 && !isDataRow(text)) this.#titles.add(text);
  }

  #startsHeading(text: string, line: number): boolean {
    for (const delimiter of DELIMITERS) {
      const names = columnsOf(text.replace(/^\s*#\s*/, ''), delimiter);
      const placeOf = (wanted: string): number => names.findIndex((name) => sameName(name, wanted));
      const time = this.#time.columns.map(placeOf);
      if (time.includes(-1)) continue;
      const { columns } = this.#readings.description;
      const twice = columns.find(({ column }) => names.filter((name) => sameName(name, column)).length > 1);
      if (twice)
        throw inputError('E52', { file: this.#file, line }, `Two columns are headed ${excerpt(twice.column)}. Rename one.`);
      const values = columns.map(({ column }) => placeOf(column));
      this.#places = { names, delimiter, time, values, line, width: 0 };
      for (const column of columns.filter((_, index) => values[index] !== -1)) this.found.add(column);
      this.#checkUnits(this.#places, names);
      return true;
    }
    return false;
  }

  /** `cells` are those of the names, or of a line of units under them. */
  #checkUnits({ values, line }: Places, cells: readonly string[]): void {
    for (const [index, { variable, column, unit = '' }] of this.#readings.description.columns.entries()) {
      const { units }: Quantity = QUANTITIES[variable];
      const headed = guessUnit(cells[values[index] ?? -1] ?? '', QUANTITIES[variable]);
      if (headed === undefined || units[headed]?.convert(1) === units[unit]?.convert(1)) continue;
      const text = `By its heading, ${excerpt(column)} is in ${spokenUnit(headed)}, and tower.columns.${index}.unit is "${unit}", which is used. Correct one of them.`;
      if (!this.#log.diagnostics.some((said) => said.text === text)) this.#log.tell('W52', { file: this.#file, line }, text);
    }
  }

  #checkWidth(cells: readonly string[], places: Places, { terminated }: Line): void {
    const width = cells.findLastIndex((cell) => /\d/.test(cell) && isNumberCell(cell)) + 1;
    const least = Math.max(places.width, ...places.values.map((place) => place + 1));
    if (cells.length < least || (width > places.names.length && isNumberCell(cells[places.names.length] ?? '')))
      throw new BadRecord(`it has ${cells.length} cells, and the heading has ${places.names.length}`);
    const last = cells.length - 1;
    const decimals = /\d/.test(cells[last] ?? '') && places.values.includes(last) ? decimalsOf(cells[last] ?? '') : undefined;
    if (!terminated && decimals !== undefined && decimals < (this.#fewestDecimals ?? 0))
      throw new BadRecord('the file ends inside its last value');
    if (decimals !== undefined) this.#fewestDecimals = Math.min(decimals, this.#fewestDecimals ?? decimals);
    places.width = Math.max(places.width, Math.min(width, places.names.length), 1);
  }

  #localMinute(stamp: readonly string[], line: number): number {
    const { dates, stamps } = this.#time;
    const { step, utcOffset } = this.#readings;
    const written = readTime(stamp, DATE_ORDERS[dates ?? 'year-first'], step < 60, (date) => {
      const text = `The date ${date.text} is ambiguous. Give tower.time.dates: "month-first", "day-first" or "year-first".`;
      if (!dates) throw inputError('E52', { file: this.#file, line }, text);
      if (!this.#dates.has(date.text)) this.#dates.set(date.text, { ...date, line });
    });
    if (!isPresent(written.minute)) throw new BadRecord(`${excerpt(stamp.join(' '))} is not a date and a time`);
    const utc = written.utcOffset === undefined ? this.#toUtc(written.minute) : written.minute - 60 * written.utcOffset;
    const minute = utc + 60 * utcOffset + (stamps === 'begin' ? step : 0);
    if (minute % step === 0) return minute;
    throw new BadRecord(`its time does not fit tower.observationsPerHour, which is ${60 / step}`);
  }

  #row(cells: readonly string[], stamp: readonly string[], places: Places, line: Line): void {
    const minute = this.#localMinute(stamp, line.number);
    this.#checkWidth(cells, places, line);
    this.rows++;
    if (!this.#readings.wants(minute)) return;
    const place = { file: this.#file, line: line.number };
    for (const [index, { column, unit = '' }] of this.#readings.description.columns.entries()) {
      const cell = cells[places.values[index] ?? -1];
      if (cell === undefined) continue;
      const value = hasThousands(cell, cells) ? undefined : orNothing(() => readCell(cell));
      if (value === undefined) this.unreadable.add(line.number, `${excerpt(column)} is ${excerpt(cell)}, which is not a number`);
      this.#readings.add(minute, index, value ?? MISSING, unit, place);
    }
  }

  #checkOrder(): void {
    const order = DATE_ORDERS[this.#time.dates ?? 'year-first'];
    const dates = [...this.#dates.values()];
    const better = keysOf(DATE_ORDERS).find((name) => fitsBetter(dates, DATE_ORDERS[name], order));
    const shown = dates.find((date) => !isPresent(dayOfDate(date, order))) ?? dates[1];
    if (!better) return;
    const seen = `A date such as ${shown?.text} is ambiguous, and the file's dates do not follow one another as "${this.#time.dates}".`;
    throw inputError('E52', { file: this.#file, line: shown?.line }, `${seen} Give tower.time.dates as "${better}".`);
  }
}
