/** Converts a tower's own files to one plain ONSITE file for a period. */

import type { Log } from '../../messages/log.ts';
import type { InputError, Place } from '../../messages/message.ts';
import { excerpt, inputError, plural } from '../../messages/message.ts';
import type { Tally } from '../../messages/tally.ts';
import type { Period } from '../../observations/calendar.ts';
import { describePeriod } from '../../observations/calendar.ts';
import { spanOf } from '../../observations/coverage.ts';
import type { TextFile } from '../../text/lines.ts';
import { parseLines } from '../../text/lines.ts';
import { findHeading } from '../heading.ts';
import type { OpenTable } from '../open-table.ts';
import { openTable } from '../open-table.ts';
import type { AqsRow } from './aqs.ts';
import { AqsTaker, isAqsHeading, readAqsRows } from './aqs.ts';
import type { NamedColumn, TableDescription } from './description.ts';
import type { BuoyHours } from './ndbc.ts';
import { isNdbcHeading, NDBC_COLUMNS, readNdbc, takeBuoyHours } from './ndbc.ts';
import { plainLines } from './plain-file.ts';
import { Readings } from './readings.ts';
import { WideReader } from './wide.ts';

export interface Conversion {
  readonly description: TableDescription;
  readonly days: Period;
  /** Of the station's standard time. */
  readonly utcOffset: number;
}

function tellDamage(damaged: Tally, rows: number, file: string, log: Log): void {
  const place = { file, line: damaged.firstLine };
  if (damaged.count >= Math.max(rows, 1) / 2)
    throw inputError(
      'E52',
      place,
      `This row cannot be read, nor can ${damaged.count - 1} more: ${damaged.firstDetail}. Check that tower.time and tower.columns describe the file.`,
    );
  if (damaged.count > 0)
    log.tell(
      'W52',
      place,
      `This row cannot be read: ${damaged.firstDetail}. Damaged rows are left out: ${damaged.count}, of which this is the first. Mend them.`,
    );
}

function columnsIn({ firstLines }: OpenTable): readonly string[] {
  return findHeading(firstLines)?.names ?? [];
}

function unknownColumn(wanted: string, field: string, table: OpenTable): InputError {
  const names = columnsIn(table);
  const place = { file: table.name, line: findHeading(table.firstLines)?.line };
  const cure = names.length > 0 ? `Its columns are ${names.map(excerpt).join(', ')}.` : 'It needs a heading above its rows.';
  return inputError('E52', place, `${field} names ${excerpt(wanted)}, and the file has no such column. ${cure}`);
}

async function readWide(table: OpenTable, readings: Readings, log: Log): Promise<Set<NamedColumn>> {
  const { name: file } = table;
  const { time, columns } = readings.description;
  const unitless = columns.findIndex(({ unit }) => unit === undefined);
  if (!time || unitless >= 0) {
    const lacking = time ? `tower.columns.${unitless}.unit` : 'tower.time';
    throw inputError('E52', { file }, `The file is not an export of AQS, so it needs ${lacking}. Add that.`);
  }
  const reader = new WideReader(file, readings, time, log);
  await parseLines(table, reader.read());
  if (!reader.hasHeading)
    throw unknownColumn(time.columns.find((name) => !columnsIn(table).includes(name)) ?? '', 'tower.time.columns', table);
  tellDamage(reader.damaged, reader.rows, file, log);
  const { count, firstLine: line, firstDetail } = reader.unreadable;
  if (count > 0)
    log.tell(
      'W52',
      { file, line },
      `${firstDetail}. Such values become missing: ${count} in all. Mend them, or empty their cells.`,
    );
  return reader.found;
}

async function readAqs(table: OpenTable, taker: AqsTaker, log: Log): Promise<void> {
  let rows = 0;
  const take = (row: AqsRow): void => {
    taker.take(row, table.name);
    rows++;
  };
  const damaged = await parseLines(table, readAqsRows(table.name, take));
  tellDamage(damaged, rows, table.name, log);
}

async function readBuoy(table: OpenTable, hours: BuoyHours, log: Log): Promise<void> {
  const { rows, damaged } = await parseLines(table, readNdbc(hours));
  tellDamage(damaged, rows, table.name, log);
}

/** Why neither a buoy's files nor AQS's rows give a column. */
function explainAbsent({ column, variable }: NamedColumn, { sites }: AqsTaker, aqsSite: string | undefined): string {
  if (sites.size === 0) {
    const known = Object.entries(NDBC_COLUMNS).map(([name, own]) => `${name} as ${own.variable}`);
    return `is ${excerpt(column)}, which gives no ${variable} here. NDBC's files have ${known.join(', ')}.`;
  }
  const listed = [...sites].slice(0, 5).join(', ');
  const cure = `Check it, and tower.aqsSite: the data have ${listed}.`;
  return `is ${excerpt(column)}, and AQS's rows of ${aqsSite ?? listed} have no such parameter code. ${cure}`;
}

/** Files may share out the columns, so one that lacks a column is in doubt only if no other file fills it in. */
function checkColumns(
  wide: ReadonlyMap<OpenTable, Set<NamedColumn>>,
  aqs: AqsTaker,
  fromBuoy: readonly NamedColumn[],
  readings: Readings,
  place: Place,
  log: Log,
): void {
  const { columns, aqsSite } = readings.description;
  for (const [index, column] of columns.entries()) {
    const field = `tower.columns.${index}.column`;
    const lacking = [...wide].filter(([, found]) => !found.has(column)).map(([table]) => table);
    const [first] = lacking;
    if (lacking.length < wide.size || aqs.found.has(column) || fromBuoy.includes(column)) {
      const absent = [...readings.byMinute.values()].filter((values) => !Object.hasOwn(values, index)).length;
      const text = `The file has no column ${excerpt(column.column)}, so ${plural(absent, 'observation')} lack it. If it was renamed, give it one name in all files.`;
      if (first && absent > 0) log.tell('W52', { file: first.name }, text);
    } else if (first) throw unknownColumn(column.column, field, first);
    else throw inputError('E52', place, `${field} ${explainAbsent(column, aqs, aqsSite)}`);
  }
}

/** `place` is where the files are named. */
export async function convertTower(
  files: readonly (() => TextFile)[],
  { description, days, utcOffset }: Conversion,
  place: Place,
  log: Log,
): Promise<string[]> {
  const readings = new Readings(description, days, utcOffset);
  const [wide, aqs] = [new Map<OpenTable, Set<NamedColumn>>(), new AqsTaker(readings)];
  const buoy: BuoyHours = new Map();
  for (const open of files) {
    const table = await openTable(open(), log);
    if (table.firstLines.some(isAqsHeading)) await readAqs(table, aqs, log);
    else if (table.firstLines.some(isNdbcHeading)) await readBuoy(table, buoy, log);
    else wide.set(table, await readWide(table, readings, log));
  }
  const fromBuoy = takeBuoyHours(buoy, readings, place);
  checkColumns(wide, aqs, fromBuoy, readings, place, log);
  for (const [file, { count, firstLine: line, firstDetail }] of readings.undeclared) {
    const seen = `${firstDetail}, which is impossible, and looks like a code. Such values become missing: ${count} in all.`;
    log.tell('W57', { file, line }, `${seen} List the logger's codes in tower.missingCodes.`);
  }
  if (readings.byMinute.size > 0) return plainLines(readings);
  const covered = readings.days.size > 0 ? `cover ${describePeriod(spanOf(readings.days))}, and ` : '';
  throw inputError(
    'E52',
    place,
    `The tower's data ${covered}have nothing from ${describePeriod(days)}. Name that year's data in tower.data.`,
  );
}
