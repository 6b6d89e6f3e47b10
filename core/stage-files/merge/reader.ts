/** Reads a merge file, ours or EPA's. */
import { inputError } from '../../messages/message.ts';
import type { Period, Stamp } from '../../observations/calendar.ts';
import type { MergedDay, TowerRecord } from '../../observations/merged-day.ts';
import { emptyLevel, type Sounding } from '../../observations/sounding.ts';
import { emptySurfaceHour, type OneMinuteWind, type SurfaceHour } from '../../observations/surface-hour.ts';
import { SOUNDING_VARIABLES } from '../../quality/level-columns.ts';
import { SURFACE_VARIABLES } from '../../quality/surface-columns.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { isPresent, MISSING } from '../../text/numbers.ts';
import type { Column, TimePart, TowerLayout } from '../../tower/layout.ts';
import { withoutCode } from '../../tower/observation-reader.ts';
import type { StageFile } from '../common/contents.ts';
import { describeAirport, describeSoundings, describeTower } from '../common/description.ts';
import { parseStageFile, wrongFile } from '../common/faults.ts';
import type { Header } from '../common/header.ts';
import { firstYear, readHeader } from '../common/header.ts';
import { checkTowerValues, possibleHour } from '../common/possible.ts';
import { nextLine, StampReader } from '../common/stamps.ts';
import { readAsosFlag } from '../scaled/surface.ts';
import { columnsOf, type MergedColumns, type MergedSources, type Row, TOWER_VALUES, WHOLE } from './rows.ts';

function wholeNumbers(line: Line, count: number): number[] {
  const values: number[] = [];
  line.require(count * 9 - 1);
  for (let index = 0; index < count; index++) values.push(line.integer(index * 9 + 1, 8));
  return values;
}

function* readRow(count: number, { perLine, width, decimals }: Row): LineParser<number[]> {
  const values: number[] = [];
  while (values.length < count) {
    const line = nextLine(yield);
    const inLine = Math.min(perLine, count - values.length);
    line.require(inLine * (width + 1) - 1);
    for (let column = 1; column < inLine * (width + 1); column += width + 1) {
      values.push(decimals ? line.decimal(column, width) : line.integer(column, width));
    }
  }
  return values;
}

interface DayBeingRead extends MergedDay {
  readonly soundings: Sounding[];
  readonly surface: SurfaceHour[];
  readonly oneMinute: OneMinuteWind[];
  readonly tower: TowerRecord[];
}

/** Reads a merge file's records, one kind at a time. */
class DayReader {
  readonly #stamps: StampReader;
  readonly #columns: MergedColumns;
  readonly #layout: TowerLayout | undefined;

  constructor(sources: MergedSources, nearYear: number) {
    this.#stamps = new StampReader(nearYear);
    this.#columns = columnsOf(sources);
    this.#layout = sources.tower?.layout;
  }

  *day(line: Line): LineParser<MergedDay> {
    const [year = 0, month = 0, dayOfMonth = 0, , soundingCount = 0, , , surfaceCount = 0, towerCount = 0, minuteCount = 0] =
      wholeNumbers(line, 10);
    const { day } = this.#stamps.stamp(year, month, dayOfMonth, 0);
    const read: DayBeingRead = { day, soundings: [], surface: [], oneMinute: [], tower: [] };
    while (read.soundings.length < soundingCount) read.soundings.push(yield* this.#sounding());
    while (read.surface.length < surfaceCount) {
      const head = nextLine(yield);
      const stamp = this.#stamp(head);
      const hour = emptySurfaceHour(stamp.day, stamp.hour);
      hour.asos = readAsosFlag(head.character(37));
      read.surface.push(possibleHour(this.#columns.surface.decode(yield* readRow(SURFACE_VARIABLES.length, WHOLE), hour)));
    }
    while (read.oneMinute.length < minuteCount) {
      const stamp = this.#stamp(nextLine(yield));
      const wind = nextLine(yield);
      wind.require(16);
      const [speed = MISSING, direction = MISSING] = [wind.decimal(1, 8), wind.decimal(9, 8)].map((value) =>
        value < 900 ? value : MISSING,
      );
      read.oneMinute.push({ ...stamp, speed, direction });
    }
    while (read.tower.length < towerCount) read.tower.push(yield* this.#towerRecord());
    return read;
  }

  #stamp(line: Line): Stamp {
    return this.#stamps.stamp(line.integer(1, 8), line.integer(10, 8), line.integer(19, 8), line.integer(28, 8));
  }

  *#sounding(): LineParser<Sounding> {
    const head = nextLine(yield);
    const [{ day, hour }, count, width] = [this.#stamp(head), head.integer(37, 8), SOUNDING_VARIABLES.length];
    const values = yield* readRow(count * width, WHOLE);
    return {
      day,
      hour,
      levels: Array.from({ length: count }, (_, level) =>
        this.#columns.level.decode(values.slice(level * width, (level + 1) * width), emptyLevel()),
      ),
    };
  }

  *#towerRecord(): LineParser<TowerRecord> {
    if (!this.#layout) throw new BadRecord('it has tower data, but the header has no READ and FORMAT');
    const parts = this.#layout.reads[0].items.filter((item) => typeof item === 'string');
    const time = yield* readRow(parts.length, WHOLE);
    const part = (name: TimePart): number => time[parts.lastIndexOf(name)] ?? MISSING;
    const stamp = this.#stamps.stamp(part('OSYR'), part('OSMO'), part('OSDY'), part('OSHR'));
    const values: number[] = [];
    for (const { items } of this.#layout.reads) {
      const columns = items.filter((item): item is Column => typeof item !== 'string');
      const row = yield* readRow(columns.length, TOWER_VALUES);
      if (!row.every(isPresent)) throw new BadRecord('a value of the tower is blank');
      for (const [at, { index, range }] of columns.entries()) values[index] = withoutCode(row[at] ?? MISSING, range.missing);
    }
    checkTowerValues(values, this.#layout);
    return { ...stamp, values, yearInFull: part('OSYR') >= 100 };
  }
}

function* readDays(first: Line | undefined, sources: MergedSources, nearYear: number): LineParser<MergedDay[]> {
  const reader = new DayReader(sources, nearYear);
  const days: MergedDay[] = [];
  for (let line = first; line; line = yield) {
    const [before, merged] = [days.at(-1), yield* reader.day(line)];
    if (before && merged.day <= before.day) throw new BadRecord('its days are out of order');
    days.push(merged);
  }
  return days;
}

export interface MergeFile extends MergedSources {
  readonly header: Header;
  /** The version of the program that wrote it, if it says. */
  readonly program: number | undefined;
  readonly days: readonly MergedDay[];
}

export function readMergeFile(file: StageFile, deckDates: Period | undefined): Promise<MergeFile> {
  const { name, parsed } = file;
  function* parse(): LineParser<MergeFile> {
    const { header, program, next } = yield* readHeader(yield, name);
    if (!header.some(({ pathway }) => pathway === 'MERGE')) throw wrongFile(name, 'a merge file', header, next);
    const sources = {
      upperAir: describeSoundings(header, name),
      airport: describeAirport(header, name),
      tower: describeTower(header, name),
    };
    const days = parsed?.days ?? (yield* readDays(next, sources, firstYear(header, 'MERGE', deckDates)));
    if (days.length === 0) throw inputError('E62', { file: name }, 'The file has no days. Run the stage that writes it again.');
    return { ...sources, header, program, days };
  }
  return parseStageFile(file, parse());
}
