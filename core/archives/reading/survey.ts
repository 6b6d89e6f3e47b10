/** What is asked of an archive, and what its reader finds there besides records: stations, days and damage. */
import type { DepartureName } from '../../messages/departures.ts';
import type { Log } from '../../messages/log.ts';
import { Tally } from '../../messages/tally.ts';
import { type AsosStation, findAsosStation } from '../../observations/asos.ts';
import {
  dayNumber,
  fullYear,
  hourEnding,
  hourStarting,
  includesDay,
  middleYear,
  type Period,
  type Stamp,
} from '../../observations/calendar.ts';
import { type Position, type Station, stationNumber } from '../../observations/station.ts';
import { RULES, type Rules } from '../../rules.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { MISSING } from '../../text/numbers.ts';

/** What is asked of an archive. Without dates no record is parsed, and the file is only surveyed. */
export interface ArchiveRequest {
  readonly file: string;
  readonly dates?: Period | undefined;
  readonly station?: Station | undefined;
  readonly declaredAsos?: boolean;
  readonly modify?: boolean;
  /** Those of 21112 by default. */
  readonly rules?: Rules;
  /** CAVOK and NSC are read as a sky without cloud. */
  readonly cavokClear?: boolean;
  /** Values that NOAA flags in GHCNh are used all the same. */
  readonly keepFlagged?: boolean;
  /** The job can do without the file, so it is no error if it has nothing within the dates. */
  readonly optional?: boolean;
  /** Hears of each line once it has been read, with the record that it starts. */
  readonly onLine?: ((line: Line, sighting: Sighting | undefined) => void) | undefined;
}

export interface Sighting {
  readonly holding: Holding;
  readonly day: number;
}

/** What a file holds of one station. */
export interface Holding {
  readonly id: string;
  readonly firstLine: number;
  readonly days: Set<number>;
  records: number;
  /** The id is a WBAN number, so LOCATION can be held to it. */
  isWban: boolean;
  /** Its WMO or USAF numbers, where the records give those too. */
  otherIds: readonly string[];
  position: Position | undefined;
  /** m */
  elevation: number;
  callSign: string;
}

/** A field's place in a record. */
export type Span = readonly [column: number, width: number];

/** Keeps a damaged file from filling memory with stations. */
const MOST_STATIONS = 10_000;

export const RECORDED_DAYS: Period = { first: dayNumber(1700, 1, 1), last: dayNumber(2300, 12, 31) };

/** A reader's view of its request, and its record of what it saw in the whole file. */
export class Survey {
  readonly request: ArchiveRequest;
  readonly log: Log;
  readonly rules: Rules;
  readonly clockShift: number;
  /** The elevation on LOCATION, in m. */
  readonly givenElevation: number;
  readonly holdings = new Map<string, Holding>();
  readonly damaged = new Tally();
  #sighting: Sighting | undefined;
  /** Of the record before, which most records share. */
  #last: Holding | undefined;
  #lastDay = 0;
  readonly #short = new Tally();
  #keepsBlanks = false;
  readonly #nearYear: number;
  readonly #cautions = new Map<string, Tally>();
  readonly #asos = new Map<string, AsosStation | undefined>();

  constructor(request: ArchiveRequest, log: Log) {
    this.request = request;
    this.log = log;
    this.rules = request.rules ?? RULES[21112];
    this.clockShift = request.station?.clockShift ?? 0;
    this.givenElevation = request.station?.elevation ?? MISSING;
    this.#nearYear = middleYear(request.dates);
  }

  day(year: number, month: number, dayOfMonth: number): number {
    const day = dayNumber(fullYear(year, this.#nearYear), month, dayOfMonth);
    if (!includesDay(RECORDED_DAYS, day)) throw new BadRecord(`${year}-${month}-${dayOfMonth} is not a date`);
    return day;
  }

  /** Counts a record, and gives its station's holding. */
  sees(line: Line, id: string, day: number): Holding {
    let holding = this.#last?.id === id ? this.#last : this.holdings.get(id);
    if (!holding) {
      if (this.holdings.size >= MOST_STATIONS) throw new BadRecord(`the file has over ${MOST_STATIONS} stations`);
      holding = {
        id,
        firstLine: line.number,
        days: new Set(),
        records: 0,
        isWban: true,
        otherIds: [],
        position: undefined,
        elevation: MISSING,
        callSign: '',
      };
      this.holdings.set(id, holding);
    }
    holding.records++;
    if (holding !== this.#last || day !== this.#lastDay) holding.days.add(day);
    this.#last = holding;
    this.#lastDay = day;
    if (this.request.onLine) this.#sighting = { holding, day };
    return holding;
  }

  /** A sounding's local time, from its hour since 1970 in UTC. */
  soundingStamp(utcHour: number): Stamp {
    return (this.rules.endsDaysAtHour24 ? hourEnding : hourStarting)(utcHour - this.clockShift);
  }

  /** The day by which XDATES takes or leaves an hour of an archive in local time. */
  dayOfHour(day: number, hour: number): number {
    return this.rules.cutsByLocalDay ? hourEnding(day * 24 + hour - this.clockShift).day : day;
  }

  wants(day: number): boolean {
    return this.request.dates !== undefined && includesDay(this.request.dates, day);
  }

  /** Runs `work` on a line, and counts the line as damaged if it cannot be read. */
  guard(line: Line, work: (line: Line) => void): void {
    try {
      work(line);
    } catch (error) {
      if (!(error instanceof BadRecord)) throw error;
      this.damaged.add(line.number, error.message);
    }
    this.request.onLine?.(line, this.#sighting);
    this.#sighting = undefined;
  }

  /**
   * The reader of a format whose lines can be taken one at a time. Where a file without a last line end was joined to
   * another, a line holds two records: `joint` gives the columns before the second, or else 0 or less.
   */
  *eachLine(work: (line: Line) => void, joint?: (line: Line) => number): LineParser<void> {
    for (let line = yield; line; line = yield) {
      const columns = joint ? joint(line) : 0;
      if (columns > 0) this.#takeFirstRecord(line, columns, work);
      this.guard(line, work);
    }
    this.#tellShortLines();
  }

  /** Leaves the line with what follows that record. */
  #takeFirstRecord(line: Line, columns: number, work: (line: Line) => void): void {
    const { start, paddedEnd } = line;
    line.unicode = undefined;
    line.span(start, start + columns);
    if (line.length > 0) this.guard(line, work);
    line.span(start + columns, paddedEnd);
  }

  #tellShortLines(): void {
    if (this.#keepsBlanks && this.#short.count > 0)
      this.#cautions.set('are cut short, and lack their last fields. Download the file again', this.#short);
    else if (this.#short.count > 0)
      this.log.note('I43', `Records whose last fields are blank: ${this.#short.count}, first on line ${this.#short.firstLine}`);
  }

  /**
   * For a record whose last fields may be blank, and so may have been stripped. One that ends inside a field is damaged.
   * One that ends between fields is cut short only if the file's other lines keep their blanks.
   */
  checkEnd(line: Line, fields: Iterable<Span>, width: number): void {
    if (line.paddedLength >= width) {
      this.#keepsBlanks ||= line.length < width || line.paddedLength > line.length;
      return;
    }
    for (const [column, size] of fields) {
      if (line.length >= column && line.paddedLength < column + size - 1) line.require(column + size - 1);
    }
    if (!line.terminated && (this.#keepsBlanks || this.#short.count === 0)) line.require(width);
    this.#short.add(line.number);
  }

  /** Records a departure from EPA's program in the hour of a minute on the archive's clock. */
  depart(name: DepartureName, minute: number): void {
    this.log.depart(name, hourEnding(Math.ceil(minute / 60) - this.clockShift));
  }

  /** Reads a report's weather, in which one value that is not a number becomes missing. With more, the record is damaged. */
  forgiving<T>(line: Line, minute: number, read: () => T): T {
    line.forgiven = 1;
    try {
      const weather = read();
      if (line.forgiven === 0) this.unreadable(line.number, minute);
      return weather;
    } finally {
      line.forgiven = 0;
    }
  }

  unreadable(line: number, minute: number | undefined): void {
    this.caution('hold a value that is not a number, which becomes missing. Mend them, or download the file again', line);
    if (minute !== undefined) this.depart('unreadable-value', minute);
  }

  /** Counts a doubt that the user should hear of once. `text` follows the count of records. */
  caution(text: string, line: number): void {
    const tally = this.#cautions.get(text) ?? new Tally();
    this.#cautions.set(text, tally);
    tally.add(line);
  }

  get cautions(): ReadonlyMap<string, Tally> {
    return this.#cautions;
  }

  asosStation(id: string): AsosStation | undefined {
    if (!this.#asos.has(id)) {
      const holding = this.holdings.get(id);
      this.#asos.set(id, findAsosStation(holding?.isWban ? stationNumber(id) : MISSING, holding?.callSign));
    }
    return this.#asos.get(id);
  }
}

/** An hour of the day, from 0 to 24. */
export function hourOfDay(line: Line, column: number, width = 2): number {
  const hour = line.integer(column, width);
  if (hour < 0 || hour > 24) throw new BadRecord(`${hour} is not an hour`);
  return hour;
}

/** Notes one more of a station's numbers. Nines and zeros mean none. */
export function addOtherId(holding: Holding, id: string): void {
  if (!holding.otherIds.includes(id) && holding.otherIds.length < 10 && !/^(9*|0*|32767)$/.test(id))
    holding.otherIds = [...holding.otherIds, id];
}
