/** Writes the days of a merge file. */

import { calendarDate, dayOfYear } from '../../observations/calendar.ts';
import type { MergedDay, TowerRecord } from '../../observations/merged-day.ts';
import type { Sounding } from '../../observations/sounding.ts';
import type { OneMinuteWind, SurfaceHour } from '../../observations/surface-hour.ts';
import { SOUNDING_VARIABLES } from '../../quality/level-columns.ts';
import { SURFACE_VARIABLES } from '../../quality/surface-columns.ts';
import type { Chunk, Spool } from '../../text/chunks.ts';
import { Fields } from '../../text/fields.ts';
import { MISSING, orElse } from '../../text/numbers.ts';
import { asWritten, TextWriter } from '../../text/writer.ts';
import type { Read, TowerLayout } from '../../tower/layout.ts';
import { withoutCode } from '../../tower/observation-reader.ts';
import { TowerRow } from '../common/tower-row.ts';
import { columnsOf, type MergedColumns, type MergedSources, type Row, TOWER_VALUES, WHOLE } from './rows.ts';

const NO_ONE_MINUTE_WIND = 999;

/** Numbers in rows, of which `before` are written already. The first ends the line before, unless it is `alone`. */
function fieldsOf({ perLine, width, decimals }: Row, count: number, before: number, alone = false): Fields {
  const fields = Array.from({ length: count }, (_, index) => {
    const startsLine = (before + index) % perLine === 0;
    return { width, decimals, gap: startsLine ? 0 : 1, newLine: startsLine && !(alone && index === 0) };
  });
  return new Fields(fields, decimals !== undefined);
}

/** Each READ has a row of its parts of the time, if it has any, and then one of its values. */
function towerRows({ items }: Read): { row: TowerRow; fields: Fields }[] {
  const kinds = [
    { layout: WHOLE, own: items.filter((item) => typeof item === 'string') },
    { layout: TOWER_VALUES, own: items.filter((item) => typeof item !== 'string') },
  ];
  return kinds
    .filter(({ own }) => own.length > 0)
    .map(({ layout, own }) => ({ row: new TowerRow(own), fields: fieldsOf(layout, own.length, 0, true) }));
}

class DayWriter {
  readonly out: TextWriter;
  readonly #columns: MergedColumns;
  readonly #towerRows: ReturnType<typeof towerRows>;
  readonly #stamp = fieldsOf(WHOLE, 4, 0, true);
  readonly #hour = fieldsOf(WHOLE, SURFACE_VARIABLES.length, 0);
  /** Five levels fill three lines. */
  readonly #levels = [0, 1, 2, 3, 4].map((level) =>
    fieldsOf(WHOLE, SOUNDING_VARIABLES.length, level * SOUNDING_VARIABLES.length),
  );

  constructor(sources: MergedSources, spool: Spool) {
    this.out = new TextWriter(spool);
    this.#columns = columnsOf(sources);
    this.#towerRows = sources.tower?.layout.reads.flatMap(towerRows) ?? [];
  }

  write({ day, soundings, surface, oneMinute, tower }: MergedDay): void {
    const earlier = soundings.filter((sounding) => sounding.day < day).length;
    this.#writeStamp(day, dayOfYear(day));
    for (const count of [soundings.length, earlier, soundings.length - earlier, surface.length, tower.length, oneMinute.length])
      this.out.integer(count, 9);
    this.out.newline();
    for (const sounding of soundings) this.#writeSounding(sounding);
    for (const hour of surface) this.#writeHour(hour);
    for (const wind of oneMinute) this.#writeWind(wind);
    for (const record of tower) this.#writeTower(record);
  }

  #writeStamp(day: number, hour: number): TextWriter {
    const { year, month, dayOfMonth } = calendarDate(day);
    const { values } = this.#stamp;
    values[0] = year % 100;
    values[1] = month;
    values[2] = dayOfMonth;
    values[3] = hour;
    return this.out.row(this.#stamp);
  }

  #writeSounding({ day, hour, levels }: Sounding): void {
    this.#writeStamp(day, hour).integer(levels.length, 9);
    levels.forEach((level, index) => {
      const fields = this.#levels[index % this.#levels.length];
      if (fields) this.out.row(fields, this.#columns.level.encode(level));
    });
    this.out.newline();
  }

  #writeHour(hour: SurfaceHour): void {
    this.#writeStamp(hour.day, hour.hour)
      .text(hour.asos ? ' A' : ' N')
      .row(this.#hour, this.#columns.surface.encode(hour))
      .newline();
  }

  #writeWind({ day, hour, speed, direction }: OneMinuteWind): void {
    this.#writeStamp(day, hour).newline();
    this.out.fixed(orElse(speed, NO_ONE_MINUTE_WIND), 8, 3).fixed(orElse(direction, NO_ONE_MINUTE_WIND), 8, 1).newline();
  }

  #writeTower(record: TowerRecord): void {
    for (const { row, fields } of this.#towerRows) this.out.row(fields, row.valuesOf(record)).newline();
  }
}

export function writeMergedDays(days: readonly MergedDay[], sources: MergedSources, spool: Spool): Chunk[] {
  const writer = new DayWriter(sources, spool);
  for (const day of days) writer.write(day);
  return writer.out.finish();
}

function recordAsWritten({ day, hour, yearInFull, values }: TowerRecord, { columns }: TowerLayout): TowerRecord {
  const rounded = values.slice();
  for (const { index, range } of columns) {
    const value = Math.fround(orElse(values[index] ?? MISSING, range.missing));
    rounded[index] = withoutCode(asWritten(value, TOWER_VALUES.decimals ?? 0), range.missing);
  }
  return { day, hour, yearInFull, values: rounded };
}

/** A day with its tower's values as the merge file gives them back. */
export function withTowerAsWritten(day: MergedDay, layout: TowerLayout): MergedDay {
  return { ...day, tower: day.tower.map((record) => recordAsWritten(record, layout)) };
}

export function fitsMergeFile({ speed, direction }: OneMinuteWind): boolean {
  return Object.is(asWritten(speed, 3), speed) && Object.is(asWritten(direction, 1), direction);
}
