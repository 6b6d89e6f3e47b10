/** The records of an airport's EXTRACT and QAOUT files (guide, appendix C). */

import { emptySurfaceHour, type SurfaceHour } from '../../observations/surface-hour.ts';
import type { Ranges } from '../../quality/ranges.ts';
import { SURFACE_VARIABLES, SurfaceColumns } from '../../quality/surface-columns.ts';
import type { Chunk, Spool } from '../../text/chunks.ts';
import { Fields } from '../../text/fields.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { TextWriter } from '../../text/writer.ts';
import { possibleHour } from '../common/possible.ts';
import { nextLine, type StampReader, writePackedStamp } from '../common/stamps.ts';

const ON_FIRST_LINE = 10;

/** Leaves each hour with the rounded values that the file has. */
export function writeSurfaceRecords(hours: readonly SurfaceHour[], ranges: Ranges, spool: Spool): Chunk[] {
  const out = new TextWriter(spool);
  const scaled = new SurfaceColumns(ranges);
  // Codes have leading zeros, and the second line has no stamp.
  const fields = new Fields(
    SURFACE_VARIABLES.map((_, column) => ({
      width: 5,
      digits: column >= 4 && column < 15 ? 5 : 1,
      ...(column === ON_FIRST_LINE && { newLine: true, gap: 9 }),
    })),
  );
  const writeHour = (hour: SurfaceHour): void => {
    const columns = scaled.encode(hour);
    writePackedStamp(out, hour);
    out.row(fields, columns).text(hour.asos ? '  A\n' : '  N\n');
    scaled.decode(columns, hour);
  };
  hours.forEach(writeHour);
  return out.finish();
}

export function readAsosFlag(flag: string): boolean {
  if (!'AaNn'.includes(flag)) throw new BadRecord('its ASOS flag is neither A nor N, so it may be from a version before 11059');
  return flag === 'A' || flag === 'a';
}

export function* readSurfaceRecords(first: Line | undefined, ranges: Ranges, stamps: StampReader): LineParser<SurfaceHour[]> {
  const hours: SurfaceHour[] = [];
  const scaled = new SurfaceColumns(ranges);
  const columns = new Float64Array(SURFACE_VARIABLES.length);
  for (let line = first; line; line = yield) {
    const { day, hour: label } = stamps.packed(line);
    line.require(69);
    for (let index = 0; index < ON_FIRST_LINE; index++) columns[index] = line.integer(11 + index * 6, 5);
    const second = nextLine(yield);
    for (let index = ON_FIRST_LINE; index < columns.length; index++)
      columns[index] = second.integer(10 + (index - ON_FIRST_LINE) * 6, 5);
    const hour = scaled.decode(columns, emptySurfaceHour(day, label));
    hour.asos = readAsosFlag(second.character(83));
    hours.push(possibleHour(hour));
  }
  return hours;
}
