/** Turns a free line's timestamp, date or time of day into the separate numbers that READ 1 names. */

import { excerpt, inputError } from '../messages/message.ts';
import type { Row } from '../text/free-format.ts';
import { splitCells } from '../text/free-format.ts';
import { BadRecord, orNothing } from '../text/line.ts';
import { isPresent } from '../text/numbers.ts';
import type { WrittenClock, WrittenDate } from '../text/timestamps.ts';
import { CLOCK_MARK, DATE_MARK, findStamp } from '../text/timestamps.ts';
import type { DateOrder } from './date-order.ts';
import { dateParts, dayOfDate, fitsBetter, withMonthAndDaySwapped } from './date-order.ts';
import type { Read, TimePart, TowerLayout } from './layout.ts';

type Known = Partial<Record<TimePart, number>>;

/** How a file writes the time of day. */
type ClockStyle = 'hours' | 'clock' | 'hundreds' | 'hours-and-minutes';

export class TimeCells {
  /** The hours ahead of UTC that the stamps name, each with its first line. */
  readonly utcOffsets = new Map<number, number>();
  readonly #items: Read['items'];
  readonly #order: DateOrder;
  readonly #style: ClockStyle;
  readonly #dates = new Map<string, WrittenDate & { line: number }>();

  constructor({ items }: Read, style: ClockStyle) {
    this.#items = items;
    this.#order = items.filter((item) => item === 'OSYR' || item === 'OSMO' || item === 'OSDY');
    this.#style = style;
  }

  split(text: string, line: number): Row {
    const { rest, date, clock } = findStamp(text);
    const row = splitCells(rest);
    const [cells, left] = [[] as string[], [...row.cells]];
    // A spreadsheet leaves out the time at midnight.
    let known: Known = date && this.#style === 'clock' && !left.slice(0, 4).includes(CLOCK_MARK) ? this.#minutes(0) : {};
    for (const item of this.#items) {
      while (left[0] === DATE_MARK || left[0] === CLOCK_MARK) {
        const isDate = left.shift() === DATE_MARK;
        known = { ...known, ...(isDate ? date && this.#date(date, line) : clock && this.#clock(clock, line)) };
      }
      if (item === 'OSHR' && known.OSHR === undefined && left[0] && this.#style !== 'hours')
        known = { ...known, ...this.#hundreds(left.shift() ?? '') };
      const cell = (typeof item === 'string' ? known[item]?.toString() : undefined) ?? left.shift();
      if (cell === undefined) break;
      cells.push(cell);
    }
    return { ...row, cells: [...cells, ...left] };
  }

  #date(date: WrittenDate, line: number): Known {
    if (date.isInOrder) return dateParts(date, this.#order);
    if (date.numbers[2] > 99 && this.#order[2] !== 'OSYR') {
      const cure = 'write OSMO OSDY OSYR on READ 1 if its month comes first, or OSDY OSMO OSYR';
      throw new BadRecord(`the date ${date.text} is ambiguous, since READ does not have the year last: ${cure}`);
    }
    if (!this.#dates.has(date.text)) this.#dates.set(date.text, { ...date, line });
    return dateParts(date, this.#order);
  }

  #clock({ text, minutes, utcOffset }: WrittenClock, line: number): Known {
    if (!isPresent(minutes)) throw new BadRecord(`${text} is not a time in whole minutes`);
    if (utcOffset !== undefined && !this.utcOffsets.has(utcOffset)) this.utcOffsets.set(utcOffset, line);
    return this.#minutes(minutes);
  }

  #minutes(minutes: number): Known {
    if (minutes % 60 !== 0 && !this.#items.includes('OSMN'))
      throw new BadRecord('its time is within an hour, which needs OSMN on READ 1, and OBS/HOUR');
    return { OSHR: Math.floor(minutes / 60), OSMN: minutes % 60 };
  }

  #hundreds(cell: string): Known {
    const value = Number(cell);
    const isWhole = /^\d{1,4}$/.test(cell) && this.#style !== 'clock';
    if (isWhole && this.#style === 'hundreds' && value % 100 === 0) return { OSHR: value / 100 };
    if (isWhole && this.#style === 'hours-and-minutes' && value % 100 < 60)
      return this.#minutes(Math.floor(value / 100) * 60 + (value % 100));
    throw new BadRecord(`${excerpt(cell)} is not a time like those of the other lines`);
  }

  /** Throws if the file's dates make more sense with month and day the other way round. */
  checkOrder(file: string): void {
    const dates = [...this.#dates.values()];
    const swapped = withMonthAndDaySwapped(this.#order);
    if (!fitsBetter(dates, swapped, this.#order)) return;
    const shown = dates.find((date) => !isPresent(dayOfDate(date, this.#order))) ?? dates[1];
    const seen = `A date such as ${shown?.text} is ambiguous, and the file's dates follow one another only with month and day swapped.`;
    throw inputError('E52', { file, line: shown?.line }, `${seen} Write ${swapped.join(' ')} on READ 1.`);
  }
}

function isMost<T>(all: readonly T[], holds: (one: T) => boolean): boolean {
  return all.filter(holds).length * 2 > all.length;
}

/** The hour's cell of each line, and whether the line is short of a cell for the minute. */
function hourCells(lines: readonly string[], read: Read): { hour: string; isShort: boolean }[] {
  const plain = new TimeCells(read, 'hours');
  const rows = lines.flatMap((text) => orNothing(() => plain.split(text, 0)) ?? []);
  return rows.map(({ cells }) => ({
    hour: cells[read.items.indexOf('OSHR')] ?? '',
    isShort: cells.length === read.items.length - 1,
  }));
}

/** From a file's first lines. Undefined where its times are the separate numbers that EPA's program reads. */
export function timeCellsOf(firstLines: readonly string[], { reads }: TowerLayout): TimeCells | undefined {
  const [read] = reads;
  if (read.format !== 'free') return undefined;
  const lines = firstLines.filter((text) => /^[\s"']*\d/.test(findStamp(text).rest.replace(/@\w+/g, '0')));
  const marks = lines.map((text) => splitCells(findStamp(text).rest).cells.slice(0, read.items.length));
  const isUsual = (mark: string): boolean =>
    marks.filter((cells) => cells.includes(mark)).length * 2 * reads.length > lines.length;
  if (isUsual(CLOCK_MARK)) return new TimeCells(read, 'clock');
  const hours = hourCells(lines, read).filter((_, index) => index % reads.length === 0);
  if (!isMost(hours, ({ hour }) => /^([01]?\d|2[0-4])[0-5]\d$/.test(hour)))
    return isUsual(DATE_MARK) ? new TimeCells(read, 'hours') : undefined;
  const hasMinutes = isMost(hours, ({ isShort }) => isShort) || !isMost(hours, ({ hour }) => Number(hour) % 100 === 0);
  return new TimeCells(read, hasMinutes ? 'hours-and-minutes' : 'hundreds');
}
