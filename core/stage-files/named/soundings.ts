/** The rows of the soundings' named files: one a level, in physical units. */

import { packedDate } from '../../observations/calendar.ts';
import type { Sounding, SoundingLevel } from '../../observations/sounding.ts';
import { SOUNDING_VARIABLES } from '../../quality/level-columns.ts';
import { type Ranges, rangeOf } from '../../quality/ranges.ts';
import { gradients } from '../../quality/sounding-audit.ts';
import { Fields } from '../../text/fields.ts';
import { BadRecord } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { MISSING } from '../../text/numbers.ts';
import type { TextWriter } from '../../text/writer.ts';
import { headingOf, RowReader, requireColumns } from './rows.ts';

/** No archive's field, and no column of this file, holds a number as large. */
const TOO_LARGE = 1e6;

function levelValue(row: RowReader, code: number | undefined): number {
  const value = row.number(code);
  if (Math.abs(value) >= TOO_LARGE) throw new BadRecord(`a level holds ${value}, which is impossible`);
  return value;
}

function writeGradients(
  out: TextWriter,
  [below, level, above]: readonly [SoundingLevel | undefined, SoundingLevel, SoundingLevel | undefined],
  names: readonly string[],
  ranges: Ranges,
): void {
  const changes = below && level.height > below.height ? gradients(below, level, above === level ? undefined : above) : undefined;
  for (const name of names) {
    const change = (changes?.[name] ?? MISSING) * (name === 'UADD' ? 10 : 1);
    out.fixed(Number.isFinite(change) ? change : rangeOf(ranges, name).missing, 8, 1, 1);
  }
}

function setLevel(values: Float64Array, index: number, level: SoundingLevel): void {
  values[3] = index + 1;
  values[4] = level.pressure;
  values[5] = level.height;
  values[6] = level.temperature;
  values[7] = level.dewPoint;
  values[8] = level.windDirection;
  values[9] = level.windSpeed;
}

/** `extras` are the gradients to show, as a QAOUT file does those that were audited. */
export function writeNamedSoundings(
  out: TextWriter,
  soundings: readonly Sounding[],
  ranges: Ranges,
  extras: readonly string[],
): void {
  const fields = new Fields([
    { width: 8, gap: 0 },
    { width: 5 },
    { width: 4, digits: 2 },
    { width: 3 },
    ...SOUNDING_VARIABLES.map((name) => ({ width: 8, decimals: 1, missing: rangeOf(ranges, name).missing })),
  ]);
  const { values } = fields;
  const writeSounding = ({ day, hour, levels }: Sounding): void => {
    const date = packedDate(day);
    values[1] = date === values[0] ? (values[1] ?? 0) + 1 : 1;
    values[0] = date;
    values[2] = hour;
    levels.forEach((level, index) => {
      setLevel(values, index, level);
      out.row(fields);
      if (extras.length > 0) writeGradients(out, [levels[index - 1], level, levels[index + 1]], extras, ranges);
      out.newline();
    });
  };
  out.line(headingOf('DATE       SND   HR  LEV', [...SOUNDING_VARIABLES, ...extras], 9));
  soundings.forEach(writeSounding);
}

export function* readNamedSoundings(columns: readonly string[], ranges: Ranges): LineParser<Sounding[]> {
  requireColumns(columns, SOUNDING_VARIABLES);
  const [pressure, height, temperature, dewPoint, direction, speed] = SOUNDING_VARIABLES.map(
    (name) => rangeOf(ranges, name).missing,
  );
  const soundings: Sounding[] = [];
  const row = new RowReader();
  for (let line = yield; line; line = yield) {
    const day = row.start(line);
    row.number();
    const hour = row.hour();
    const number = row.number();
    if (number === 1) soundings.push({ day, hour, levels: [] });
    const sounding = soundings.at(-1);
    if (sounding?.day !== day || sounding.hour !== hour || number !== sounding.levels.length + 1)
      throw new BadRecord('a level of a sounding is missing or out of order');
    sounding.levels.push({
      pressure: levelValue(row, pressure),
      height: levelValue(row, height),
      temperature: levelValue(row, temperature),
      dewPoint: levelValue(row, dewPoint),
      windDirection: levelValue(row, direction),
      windSpeed: levelValue(row, speed),
    });
    for (let extra = SOUNDING_VARIABLES.length; extra < columns.length; extra++) row.number();
    row.end();
  }
  return soundings;
}
