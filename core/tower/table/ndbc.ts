/** Reads the standard meteorological files of NOAA's National Data Buoy Center, historical or recent. They are in UTC. */

import { mean } from 'd3-array';
import { relativeHumidity } from '../../boundary-layer/air.ts';
import type { Place } from '../../messages/message.ts';
import { excerpt } from '../../messages/message.ts';
import { Tally } from '../../messages/tally.ts';
import { readCell } from '../../text/free-format.ts';
import { BadRecord } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { isPresent, MISSING, unless } from '../../text/numbers.ts';
import { meanDirection } from '../averaging.ts';
import type { QuantityName } from '../quantities.ts';
import type { NamedColumn } from './description.ts';
import type { Readings } from './readings.ts';
import { readTime } from './times.ts';

interface BuoyColumn {
  readonly variable: QuantityName;
  readonly unit: string;
  readonly missing: number;
}

/** RH is not in the files, and is worked out from ATMP and DEWP. */
// biome-ignore format: a table
export const NDBC_COLUMNS: Readonly<Record<string, BuoyColumn>> = {
  WDIR: { variable: 'windDirection', unit: 'degrees', missing: 999 },
  WSPD: { variable: 'windSpeed', unit: 'm/s', missing: 99 },
  WVHT: { variable: 'waveHeight', unit: 'm', missing: 99 },
  DPD: { variable: 'wavePeriod', unit: 's', missing: 99 },
  APD: { variable: 'wavePeriod', unit: 's', missing: 99 },
  PRES: { variable: 'pressure', unit: 'hPa', missing: 9999 },
  ATMP: { variable: 'temperature', unit: 'C', missing: 999 },
  WTMP: { variable: 'seaTemperature', unit: 'C', missing: 999 },
  DEWP: { variable: 'dewPoint', unit: 'C', missing: 999 },
  RH: { variable: 'humidity', unit: '%', missing: MISSING },
};

/** The names before 2007. */
const OLD_NAMES: Readonly<Record<string, string>> = { WD: 'WDIR', BAR: 'PRES' };

export function isNdbcHeading(text: string): boolean {
  return /^#? *YY(YY)? +MM +DD +hh\b.* WSPD /.test(text);
}

/** The reports of each hour, by the hour since 1970 in UTC that they lead up to, and then by their minute. */
export type BuoyHours = Map<number, Map<number, Readonly<Record<string, number>>>>;

function namesIn(heading: string): string[] {
  const names = heading.replace('#', '').trim().split(/\s+/);
  return names.map((name) => OLD_NAMES[name] ?? name);
}

function reportOf(names: readonly string[], text: string): [minute: number, values: Record<string, number>] {
  const cells = text.trim().split(/\s+/);
  if (cells.length !== names.length) throw new BadRecord(`it has ${cells.length} cells, and the heading has ${names.length}`);
  const { minute } = readTime([...cells.slice(0, 4), names[4] === 'mm' ? (cells[4] ?? '') : '0'], [], false, () => {});
  if (!isPresent(minute)) throw new BadRecord(`${excerpt(cells.slice(0, 5).join(' '))} is not a date and a time`);
  const values = Object.entries(NDBC_COLUMNS).map(([name, { missing }]): [string, number] => {
    const cell = cells[names.indexOf(name)] ?? 'MM';
    return [name, cell === 'MM' ? MISSING : unless(missing, readCell(cell))];
  });
  const report = Object.fromEntries(values);
  return [minute, { ...report, RH: Math.min(100, relativeHumidity(report.ATMP ?? MISSING, report.DEWP ?? MISSING)) }];
}

/** Adds a file's reports to `hours`. Gives the count of its rows, and those that are damaged. */
export function* readNdbc(hours: BuoyHours): LineParser<{ rows: number; damaged: Tally }> {
  const read = { rows: 0, damaged: new Tally() };
  let names: string[] = [];
  for (let line = yield; line; line = yield) {
    const text = line.toString();
    if (isNdbcHeading(text)) names = namesIn(text);
    if (isNdbcHeading(text) || text.startsWith('#') || names.length === 0) continue;
    try {
      const [minute, values] = reportOf(names, text);
      const hour = Math.ceil(minute / 60);
      hours.set(hour, (hours.get(hour) ?? new Map()).set(minute, values));
      read.rows++;
    } catch (error) {
      if (!(error instanceof BadRecord)) throw error;
      read.damaged.add(line.number, error.message);
    }
  }
  return read;
}

/** An hour's value is the mean of its reports: one in older files, and six in newer ones. Gives the columns that NDBC has. */
export function takeBuoyHours(hours: BuoyHours, readings: Readings, place: Place): NamedColumn[] {
  const { columns } = readings.description;
  const known = columns.filter(({ column, variable }) => NDBC_COLUMNS[column]?.variable === variable);
  for (const [hour, reports] of hours) {
    const minute = (hour + readings.utcOffset) * 60;
    if (!readings.wants(minute)) continue;
    for (const described of known) {
      const { column, variable } = described;
      const values = [...reports.values()].map((report) => report[column] ?? MISSING).filter(isPresent);
      const value = variable === 'windDirection' && values.length > 0 ? meanDirection(values, (exact) => exact) : mean(values);
      readings.add(minute, columns.indexOf(described), value ?? MISSING, NDBC_COLUMNS[column]?.unit ?? '', place);
    }
  }
  return hours.size > 0 ? known : [];
}
