/** The records of a tower's QAOUT file, which keep the layout of its DATA file (guide, appendix C). */
import { inputError } from '../../messages/message.ts';
import type { TowerRecord } from '../../observations/merged-day.ts';
import type { Precision } from '../../rules.ts';
import { writeFields } from '../../text/fortran-fields.ts';
import type { Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { MISSING, missingValues } from '../../text/numbers.ts';
import { writeSignificant } from '../../text/significant.ts';
import { TextWriter } from '../../text/writer.ts';
import type { Read, TowerLayout } from '../../tower/layout.ts';
import { ObservationReader, withoutCode } from '../../tower/observation-reader.ts';
import type { Writing, Written } from '../common/contents.ts';
import { checkTowerValues } from '../common/possible.ts';
import { TowerRow } from '../common/tower-row.ts';

/** Of a number in free format. */
const WIDTH = 12;

/** Puts into `readBack` the values that the line gives. */
function writeFreeLine(out: TextWriter, { items }: Read, values: Float64Array, precision: Precision, readBack: number[]): void {
  items.forEach((item, at) => {
    const value = values[at] ?? MISSING;
    if (at > 0) out.space();
    if (typeof item === 'string') out.integer(value, WIDTH);
    else readBack[item.index] = withoutCode(writeSignificant(out, precision(value), WIDTH), item.range.missing);
  });
  out.newline();
}

/** Undefined if a value does not fit its FORMAT. */
export function writeTowerRecords(
  records: readonly TowerRecord[],
  { reads, columns }: TowerLayout,
  { rules, spool }: Writing,
): Omit<Written, 'header'> | undefined {
  const out = new TextWriter(spool);
  const rows = reads.map((read) => ({ read, row: new TowerRow(read.items) }));
  const blank = missingValues(columns.length);
  const tower: TowerRecord[] = [];
  const fits = records.every((record) => {
    const values = blank.slice();
    for (const { read, row } of rows) {
      if (read.format === 'free') writeFreeLine(out, read, row.valuesOf(record), rules.precision, values);
      else {
        const lines = writeFields(read.format, [...row.valuesOf(record)]);
        if (typeof lines === 'number') return false;
        for (const line of lines) out.line(line);
      }
    }
    tower.push({ day: record.day, hour: record.hour, yearInFull: record.yearInFull, values });
    return true;
  });
  const isFree = reads.every(({ format }) => format === 'free');
  return fits ? { rows: out.finish(), parsed: isFree ? { tower } : {} } : undefined;
}

export function* readTowerRecords(
  first: Line | undefined,
  layout: TowerLayout,
  nearYear: number,
  file: string,
): LineParser<TowerRecord[]> {
  const records: TowerRecord[] = [];
  const reader = new ObservationReader(layout, nearYear, (record) => {
    checkTowerValues(record.values, layout);
    records.push(record);
  });
  if (first) yield* reader.read(first);
  const { count, firstLine, firstDetail } = reader.damaged;
  if (count > 0 || reader.titles.size > 0) {
    throw inputError(
      'E62',
      { file, line: firstLine },
      `The file is damaged: ${firstDetail || 'it has lines of text'}. Run the stage that writes it again.`,
    );
  }
  return records;
}
