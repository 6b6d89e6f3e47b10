/** Says what a tower's file holds, with no description to go by. */

import { mode } from 'd3-array';
import { describeContent } from '../../archives/formats.ts';
import { Log } from '../../messages/log.ts';
import { InputError, plural } from '../../messages/message.ts';
import type { Period } from '../../observations/calendar.ts';
import { describePeriod } from '../../observations/calendar.ts';
import { spanOf } from '../../observations/coverage.ts';
import type { Position } from '../../observations/station.ts';
import { keysOf } from '../../text/keys.ts';
import type { LineParser, TextFile } from '../../text/lines.ts';
import { parseLines } from '../../text/lines.ts';
import { isPresent, MISSING } from '../../text/numbers.ts';
import type { WrittenDate } from '../../text/timestamps.ts';
import type { DateOrder } from '../date-order.ts';
import { DATE_ORDERS, fitsBetter } from '../date-order.ts';
import type { Heading } from '../heading.ts';
import { columnsOf, findHeading } from '../heading.ts';
import type { OpenTable } from '../open-table.ts';
import { openTable } from '../open-table.ts';
import { QUANTITIES, spokenUnit } from '../quantities.ts';
import type { AqsRow } from './aqs.ts';
import { AQS_PARAMETERS, isAqsHeading, readAqsRows } from './aqs.ts';
import type { GuessedColumn } from './guesses.ts';
import { guessColumns, guessed, timePlaces, withoutRepeats } from './guesses.ts';
import type { BuoyHours } from './ndbc.ts';
import { isNdbcHeading, NDBC_COLUMNS, readNdbc } from './ndbc.ts';
import { readTime } from './times.ts';

export interface TableSurvey {
  readonly kind: 'TOA5' | 'AQS' | 'NDBC' | 'table';
  readonly columns: readonly GuessedColumn[];
  /** The columns that are not recognised, or that repeat another's variable and height. */
  readonly others: readonly string[];
  /** Absent for AQS. `dates` is null where the file's dates could be read in more than one order. */
  readonly time?: { readonly columns: readonly string[]; readonly dates?: keyof typeof DATE_ORDERS | null };
  readonly sites: ReadonlyMap<string, Position>;
  readonly rows: number;
  readonly period: Period;
  /** The commonest time from one row to the next, in minutes. */
  readonly step: number;
}

function* allStamps(heading: Heading, places: readonly number[]): LineParser<string[][]> {
  const stamps: string[][] = [];
  for (let line = yield; line; line = yield) {
    const cells = columnsOf(line.toString(), heading.delimiter);
    if (line.number > heading.line && cells[0] !== 'TOA5') stamps.push(places.map((place) => cells[place] ?? ''));
  }
  return stamps;
}

function timing(minutes: readonly number[]): Pick<TableSurvey, 'rows' | 'period' | 'step'> {
  const steps = minutes
    .slice(1)
    .map((minute, at) => Math.abs(minute - (minutes[at] ?? 0)))
    .filter((step) => step > 0);
  return {
    rows: minutes.length,
    period: spanOf(minutes.map((minute) => Math.floor(minute / 1440))),
    step: steps.length > 0 ? mode(steps) : 60,
  };
}

async function surveyWide(table: OpenTable, heading: Heading): Promise<TableSurvey | undefined> {
  const places = timePlaces(heading);
  const columns = withoutRepeats(guessColumns(heading));
  if (places.includes(-1) || columns.length === 0) return undefined;
  const stamps = await parseLines(table, allStamps(heading, places));
  const inHundreds = stamps.some((cells) => /^\d{3,4}$/.test(cells.at(-1) ?? ''));
  const dates = new Map<string, WrittenDate>();
  const minutesIn = (order: DateOrder): number[] =>
    stamps.map((cells) => readTime(cells, order, inHundreds, (date) => dates.set(date.text, date)).minute).filter(isPresent);
  const asYearFirst = minutesIn(DATE_ORDERS['year-first']);
  const orders = keysOf(DATE_ORDERS);
  const best = orders.find((name) =>
    orders.every((other) => other === name || fitsBetter([...dates.values()], DATE_ORDERS[name], DATE_ORDERS[other])),
  );
  const time = { columns: places.map((place) => heading.names[place] ?? ''), ...(dates.size > 0 && { dates: best ?? null }) };
  return {
    kind: table.firstLines[0]?.includes('TOA5') ? 'TOA5' : 'table',
    columns,
    others: heading.names.filter(
      (name) => name && !time.columns.includes(name) && !columns.some(({ column }) => column === name),
    ),
    time,
    sites: new Map(),
    ...timing(dates.size > 0 ? minutesIn(DATE_ORDERS[best ?? 'month-first']) : asYearFirst),
  };
}

async function surveyAqs(table: OpenTable): Promise<TableSurvey> {
  const [sites, monitors, days] = [new Map<string, Position>(), new Map<string, Set<string>>(), new Set<number>()];
  let rows = 0;
  const take = ({ site, position, parameter, monitor, minute }: AqsRow): void => {
    sites.set(site, position);
    monitors.set(parameter, (monitors.get(parameter) ?? new Set<string>()).add(monitor));
    days.add(Math.floor(minute / 1440));
    rows++;
  };
  await parseLines(table, readAqsRows(table.name, take));
  const codes = [...monitors.keys()].sort();
  const preferred = codes.filter((code, at) => codes.findIndex((other) => AQS_PARAMETERS[other] === AQS_PARAMETERS[code]) === at);
  const known = preferred.flatMap((code) => {
    const [variable, own] = [AQS_PARAMETERS[code], [...(monitors.get(code) ?? [])]];
    const names = own.length > 1 && sites.size === 1 ? own.map((monitor) => `${code}-${monitor}`) : [code];
    return variable ? names.map((name) => guessed(variable, name, undefined)) : [];
  });
  const columns = withoutRepeats(known);
  const others = codes.filter((code) => !columns.some(({ column }) => column.startsWith(code)));
  return { kind: 'AQS', columns, others, sites, rows, period: spanOf(days), step: 60 };
}

async function surveyBuoy(table: OpenTable): Promise<TableSurvey> {
  const hours: BuoyHours = new Map();
  const { rows } = await parseLines(table, readNdbc(hours));
  const reports = [...hours.values()].flatMap((own) => [...own.values()]);
  const measured = Object.entries(NDBC_COLUMNS).filter(([name]) => reports.some((report) => isPresent(report[name] ?? MISSING)));
  // COARE finds the height of a humidity, and not that of a dew point.
  const columns = withoutRepeats(
    measured.filter(([name]) => name !== 'DEWP').map(([name, { variable }]) => guessed(variable, name, undefined)),
  );
  const period = spanOf([...hours.keys()].map((hour) => Math.floor(hour / 24)));
  return { kind: 'NDBC', columns, others: [], sites: new Map(), rows, period, step: 60 };
}

/** A raster's first line is too long. */
function passOverNonText(error: unknown): undefined {
  if (error instanceof InputError && error.diagnostics[0]?.code === 'E01') return undefined;
  throw error;
}

/** Undefined for a file that has no heading with a time and a measurement, or that is a known archive. */
export async function surveyTable(file: TextFile): Promise<TableSurvey | undefined> {
  const table = await openTable(file, new Log()).catch(passOverNonText);
  if (!table) return undefined;
  const { firstLines } = table;
  if (firstLines.some(isAqsHeading)) return surveyAqs(table);
  if (firstLines.some(isNdbcHeading)) return surveyBuoy(table);
  const heading = describeContent(firstLines.slice(0, 20)) ? undefined : findHeading(firstLines);
  return heading && surveyWide(table, heading);
}

/** Lines for a person. */
export function describeTable(file: string, { kind, columns, others, time, sites, rows, period, step }: TableSurvey): string[] {
  const described = columns.map(({ variable, column, height, unit }) => {
    const facts = [QUANTITIES[variable].noun, height && `at ${height} m`, unit && `in ${spokenUnit(unit)}`];
    return `  ${column}: ${facts.filter(Boolean).join(' ')}`;
  });
  return [
    `${file}: a tower's ${{ TOA5: 'TOA5 file', AQS: 'export from AQS', NDBC: 'file from NDBC', table: 'table' }[kind]}`,
    `  ${rows > 0 ? `${describePeriod(period)}, ` : ''}${plural(rows, 'row')}, every ${step} minutes`,
    ...(time ? [`  ${time.columns.join(', ')}: the time${time.dates === null ? ', whose dates are ambiguous' : ''}`] : []),
    ...(sites.size > 0 ? [`  ${plural(sites.size, 'site')}: ${[...sites.keys()].slice(0, 10).join(', ')}`] : []),
    ...described,
    ...(others.length > 0 ? [`  not used: ${others.join(', ')}`] : []),
  ];
}
