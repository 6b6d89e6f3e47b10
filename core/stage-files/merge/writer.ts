/** Writes the days of a merge file. */

import { calendarDate, dayOfYear } from '../../observations/calendar.ts';
import type { MergedDay, TowerRecord } from '../../observations/merged-day.ts';
import type { Sounding, SoundingLevel } from '../../observations/sounding.ts';
import type { OneMinuteWind, SurfaceHour } from '../../observations/surface-hour.ts';
import type { Columns } from '../../quality/columns.ts';
import { SOUNDING_VARIABLES } from '../../quality/level-columns.ts';
import { SURFACE_VARIABLES } from '../../quality/surface-columns.ts';
import { Fields } from '../../text/fields.ts';
import { MISSING, orElse } from '../../text/numbers.ts';
import { asWritten, TextWriter } from '../../text/writer.ts';
import type { Column, TowerLayout } from '../../tower/layout.ts';
import { withoutCode } from '../../tower/observation-reader.ts';
import { valuesOf } from '../scaled/tower.ts';
import { columnsOf, type MergedSources, type Row, TOWER_VALUES, WHOLE } from './rows.ts';

const NO_ONE_MINUTE_WIND = 999;

/** Leaves the last line open. */
function writeRow(out: TextWriter, values: ArrayLike<number>, { perLine, width, decimals }: Row): TextWriter {
  for (let index = 0; index < values.length; index++) {
    if (index > 0) out.character(index % perLine === 0 ? '\n' : ' ');
    if (decimals) out.fixed(values[index] ?? MISSING, width, decimals);
    else out.integer(values[index] ?? MISSING, width);
  }
  return out;
}

/** Each READ has a row of its parts of the time, if it has any, and then one of its values. */
function writeTowerRecord(out: TextWriter, record: TowerRecord, { reads }: TowerLayout): void {
  for (const read of reads) {
    const time: number[] = [];
    const measured: number[] = [];
    valuesOf(read, record).forEach((value, index) => {
      (typeof read.items[index] === 'string' ? time : measured).push(Math.fround(value));
    });
    if (time.length > 0) writeRow(out, time, WHOLE).newline();
    if (measured.length > 0) writeRow(out, measured, TOWER_VALUES).newline();
  }
}

/** Whole numbers, ten to a line, of which `before` are written already. */
function wholeFields(count: number, before: number): Fields {
  const startsLine = (index: number): boolean => (before + index) % WHOLE.perLine === 0;
  return new Fields(
    Array.from({ length: count }, (_, index) => ({
      width: WHOLE.width,
      gap: startsLine(index) ? 0 : 1,
      newLine: startsLine(index),
    })),
  );
}

const HOUR_FIELDS = wholeFields(SURFACE_VARIABLES.length, 0);
/** Five levels fill three lines. */
const LEVEL_FIELDS = [0, 1, 2, 3, 4].map((level) => wholeFields(SOUNDING_VARIABLES.length, level * SOUNDING_VARIABLES.length));

function writeStamp(out: TextWriter, day: number, hour: number): TextWriter {
  const { year, month, dayOfMonth } = calendarDate(day);
  return out
    .integer(year % 100, 8)
    .integer(month, 9)
    .integer(dayOfMonth, 9)
    .integer(hour, 9);
}

function writeSounding(out: TextWriter, { day, hour, levels }: Sounding, { encode }: Columns<SoundingLevel>): void {
  writeStamp(out, day, hour).integer(levels.length, 9);
  levels.forEach((level, index) => {
    const fields = LEVEL_FIELDS[index % LEVEL_FIELDS.length];
    if (fields) out.row(fields, encode(level));
  });
  out.newline();
}

function writeHour(out: TextWriter, hour: SurfaceHour, { encode }: Columns<SurfaceHour>): void {
  writeStamp(out, hour.day, hour.hour)
    .text(hour.asos ? ' A' : ' N')
    .row(HOUR_FIELDS, encode(hour))
    .newline();
}

/** A day with its tower's values as the merge file gives them back. */
export function withTowerAsWritten(day: MergedDay, { columns }: TowerLayout): MergedDay {
  const rounded = (value: number, { range }: Column): number =>
    withoutCode(asWritten(Math.fround(orElse(value, range.missing)), TOWER_VALUES.decimals ?? 0), range.missing);
  const tower = day.tower.map(({ day, hour, yearInFull, values }) => ({
    day,
    hour,
    yearInFull,
    values: columns.map((column) => rounded(values[column.index] ?? MISSING, column)),
  }));
  return { ...day, tower };
}

export function fitsMergeFile({ speed, direction }: OneMinuteWind): boolean {
  return Object.is(asWritten(speed, 3), speed) && Object.is(asWritten(direction, 1), direction);
}

export function writeMergedDays(days: readonly MergedDay[], sources: MergedSources): Uint8Array[] {
  const out = new TextWriter();
  const columns = columnsOf(sources);
  for (const { day, soundings, surface, oneMinute, tower } of days) {
    const earlier = soundings.filter((sounding) => sounding.day < day).length;
    writeStamp(out, day, dayOfYear(day));
    for (const count of [soundings.length, earlier, soundings.length - earlier, surface.length, tower.length, oneMinute.length])
      out.integer(count, 9);
    out.newline();
    for (const sounding of soundings) writeSounding(out, sounding, columns.level);
    for (const hour of surface) writeHour(out, hour, columns.surface);
    for (const wind of oneMinute) {
      writeStamp(out, wind.day, wind.hour).newline();
      out.fixed(orElse(wind.speed, NO_ONE_MINUTE_WIND), 8, 3).fixed(orElse(wind.direction, NO_ONE_MINUTE_WIND), 8, 1).newline();
    }
    if (sources.tower) for (const record of tower) writeTowerRecord(out, record, sources.tower.layout);
  }
  return out.finish();
}
