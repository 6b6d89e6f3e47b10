/** The records of a tower's QAOUT file, which keep the layout of its DATA file (guide, appendix C). */
import { inputError } from '../../messages/message.ts';
import type { TowerRecord } from '../../observations/merged-day.ts';
import type { Precision } from '../../rules.ts';
import { writeFields } from '../../text/fortran-fields.ts';
import type { Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { MISSING, orElse } from '../../text/numbers.ts';
import { linesToBytes } from '../../text/writer.ts';
import type { Read, TimePart, TowerLayout } from '../../tower/layout.ts';
import { ObservationReader } from '../../tower/observation-reader.ts';
import { checkTowerValues } from '../common/possible.ts';
import { stampParts } from '../common/stamps.ts';

const TIME_PARTS: readonly TimePart[] = ['OSYR', 'OSMO', 'OSDY', 'OSHR', 'OSMN'];
const NO_MINUTE = -9;

/** The numbers of one READ, with codes for what is missing. */
export function valuesOf({ items }: Read, record: TowerRecord): number[] {
  const time = [...stampParts(record, record.yearInFull), NO_MINUTE];
  return items.map((item) =>
    typeof item === 'string'
      ? (time[TIME_PARTS.indexOf(item)] ?? MISSING)
      : orElse(record.values[item.index] ?? MISSING, item.range.missing),
  );
}

function freeLine({ items }: Read, values: readonly number[], precision: Precision): string {
  return values
    .map((value, index) => (typeof items[index] === 'string' ? String(value) : precision(value).toPrecision(9)).padStart(12))
    .join(' ');
}

/** Undefined if a value does not fit its FORMAT. */
export function writeTowerRecords(
  records: readonly TowerRecord[],
  { reads }: TowerLayout,
  precision: Precision,
): Uint8Array[] | undefined {
  const lines: string[] = [];
  for (const record of records) {
    for (const read of reads) {
      const values = valuesOf(read, record);
      const written = read.format === 'free' ? [freeLine(read, values, precision)] : writeFields(read.format, values);
      if (typeof written === 'number') return undefined;
      lines.push(...written);
    }
  }
  return linesToBytes(lines);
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
