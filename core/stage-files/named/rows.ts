/** What the rows of all named stage files share: a date, and then values parted by blanks. */
import { dayNumber } from '../../observations/calendar.ts';
import { BadRecord, Line } from '../../text/line.ts';
import { MISSING } from '../../text/numbers.ts';

const SPACE = 32;

export function headingOf(start: string, columns: readonly string[], width: number): string {
  return start + columns.map((name, index) => name.padStart(index === 0 && width < 10 ? width - 1 : width)).join('');
}

/** Takes a row's fields from left to right. */
export class RowReader {
  #line = new Line();
  #column = 1;
  #lastLength = 0;

  /** Moves to a row, and returns its day. */
  start(line: Line): number {
    if (!line.terminated && line.length < this.#lastLength) throw new BadRecord('its last line is cut short');
    this.#line = line;
    this.#column = 1;
    this.#lastLength = line.length;
    const date = this.number();
    const day = dayNumber(Math.trunc(date / 10000), Math.trunc(date / 100) % 100, date % 100);
    if (Number.isNaN(day) || date < 1e7) throw new BadRecord(`${date} is not a date`);
    return day;
  }

  hour(): number {
    const hour = this.number();
    if (!(Number.isInteger(hour) && hour >= 0 && hour <= 24)) throw new BadRecord(`${hour} is not an hour`);
    return hour;
  }

  /** `code` stands for a missing value. */
  number(code: number = MISSING): number {
    const start = this.#advance();
    const value = this.#line.decimal(start, this.#column - start);
    return value === code ? MISSING : value;
  }

  letter(): string {
    return this.#line.character(this.#advance());
  }

  /** Refuses a row with more fields than its heading names. */
  end(): void {
    if (this.#column <= this.#line.length) throw new BadRecord('a row has more values than there are column names');
  }

  /** Passes the next field, and returns its first column. */
  #advance(): number {
    const { bytes, start, end } = this.#line;
    let at = start + this.#column - 1;
    while (at < end && (bytes[at] ?? 0) <= SPACE) at++;
    if (at >= end) throw new BadRecord('a row has fewer values than there are column names');
    const first = at - start + 1;
    while (at < end && (bytes[at] ?? 0) > SPACE) at++;
    this.#column = at - start + 1;
    return first;
  }
}

/** Files may have more columns than these, but must start with them. */
export function requireColumns(columns: readonly string[], wanted: readonly string[]): void {
  if (wanted.some((name, index) => columns[index] !== name))
    throw new BadRecord(`its columns do not start with ${wanted.join(' ')}`);
}
