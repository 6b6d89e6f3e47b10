import type { Stamp } from '../../observations/calendar.ts';
import type { MergedDay, TowerRecord } from '../../observations/merged-day.ts';
import { emptyLevel, type Sounding } from '../../observations/sounding.ts';
import { emptySurfaceHour, type OneMinuteWind, type SurfaceHour } from '../../observations/surface-hour.ts';
import { SOUNDING_VARIABLES } from '../../quality/level-columns.ts';
import { SURFACE_VARIABLES } from '../../quality/surface-columns.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { isPresent, MISSING } from '../../text/numbers.ts';
import type { Column, Read, TimePart, TowerLayout } from '../../tower/layout.ts';
import { withoutCode } from '../../tower/observation-reader.ts';
import { checkTowerValues, possibleHour } from '../possible.ts';
import { readAsosFlag } from '../scaled/surface.ts';
import { nextLine, StampReader } from '../stamps.ts';
import { columnsOf, type MergedSources, type Row, TOWER_VALUES, WHOLE } from './rows.ts';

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

/** Reads a merge file's records, one kind at a time. */
class DayReader {
  readonly #stamps: StampReader;
  readonly #columns: ReturnType<typeof columnsOf>;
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
    const read = {
      day,
      soundings: [] as Sounding[],
      surface: [] as SurfaceHour[],
      oneMinute: [] as OneMinuteWind[],
      tower: [] as TowerRecord[],
    };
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
    const parts = (this.#layout.reads[0] as Read).items.filter((item) => typeof item === 'string');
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

/** Hands over each day as it is read. */
export function* readMergedDays(
  first: Line | undefined,
  sources: MergedSources,
  nearYear: number,
  take: (day: MergedDay) => void,
): LineParser<void> {
  const reader = new DayReader(sources, nearYear);
  let last: number | undefined;
  for (let line = first; line; line = yield) {
    const merged = yield* reader.day(line);
    if (last !== undefined && merged.day <= last) throw new BadRecord('its days are out of order');
    last = merged.day;
    take(merged);
  }
}
