/** Reads the hourly export of EPA's Air Quality System, from AirData or its API: a row for each value. */

import type { Place } from '../../messages/message.ts';
import { excerpt, inputError } from '../../messages/message.ts';
import { Tally } from '../../messages/tally.ts';
import type { Position } from '../../observations/station.ts';
import { readCell } from '../../text/free-format.ts';
import { keysOf } from '../../text/keys.ts';
import { BadRecord } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { isPresent, parseNumber } from '../../text/numbers.ts';
import { DATE_ORDERS } from '../date-order.ts';
import { columnsOf } from '../heading.ts';
import type { QuantityName } from '../quantities.ts';
import { guessUnit, QUANTITIES } from '../quantities.ts';
import type { NamedColumn } from './description.ts';
import type { Readings } from './readings.ts';
import { readTime } from './times.ts';

/** Of two codes for one variable, the first is preferred: AERMOD wants scalar means. */
// biome-ignore format: a table
export const AQS_PARAMETERS: Readonly<Record<string, QuantityName>> = {
  61101: 'windSpeed', 61102: 'windDirection', 61103: 'windSpeed', 61104: 'windDirection', 61106: 'sigmaTheta', 61110: 'sigmaW',
  62101: 'temperature', 62103: 'dewPoint', 62106: 'temperatureDifference', 62201: 'humidity', 63301: 'solarRadiation',
  63305: 'netRadiation', 64101: 'pressure', 65102: 'precipitation',
};

const FIELDS = {
  state: /^state.code$/i,
  county: /^county.code$/i,
  site: /^site.num(ber)?$/i,
  parameter: /^parameter.code$/i,
  monitor: /^poc$/i,
  date: /^date.gmt$/i,
  time: /^time.gmt$/i,
  value: /^sample.measurement$/i,
  unit: /^units.of.measure$/i,
  latitude: /^latitude$/i,
  longitude: /^longitude$/i,
};

export interface AqsRow {
  /** As 19-153-0030. */
  readonly site: string;
  readonly parameter: string;
  /** AQS's "parameter occurrence code", which tells a site's instruments apart. */
  readonly monitor: string;
  /** Since 1970 in UTC, at the start of the hour. */
  readonly minute: number;
  readonly value: number;
  readonly unit: string;
  readonly position: Position;
  readonly line: number;
}

export function isAqsHeading(text: string): boolean {
  return /parameter.code/i.test(text) && /sample.measurement/i.test(text);
}

function siteId(parts: readonly string[]): string {
  return parts.map((part, index) => part.replace(/^0+/, '').padStart(index + 2, '0')).join('-');
}

function rowReader(heading: string, place: Place): (text: string, line: number) => AqsRow {
  const delimiter = ([';', '\t'] as const).find((known) => heading.includes(known)) ?? ',';
  const names = columnsOf(heading, delimiter);
  const places = new Map(keysOf(FIELDS).map((field) => [field, names.findIndex((name) => FIELDS[field].test(name))]));
  const absent = keysOf(FIELDS).find((field) => places.get(field) === -1 && !field.endsWith('itude'));
  if (absent)
    throw inputError(
      'E52',
      place,
      `This export of AQS lacks its column for the ${absent}. Get the hourly data with all columns.`,
    );
  return (text, line) => {
    const cells = columnsOf(text, delimiter);
    if (cells.length !== names.length) throw new BadRecord(`it has ${cells.length} cells, and the heading has ${names.length}`);
    const cell = (field: keyof typeof FIELDS): string => cells[places.get(field) ?? -1] ?? '';
    // A spreadsheet in the US saves the dates with their months first.
    const { minute } = readTime([cell('date'), cell('time')], DATE_ORDERS['month-first'], false, ({ text: date }) => {
      if (!date.includes('/') || delimiter === ';') throw new BadRecord(`the date ${date} is ambiguous`);
    });
    if (!isPresent(minute)) throw new BadRecord(`${excerpt(`${cell('date')} ${cell('time')}`)} is not a date and a time`);
    return {
      site: siteId([cell('state'), cell('county'), cell('site')]),
      parameter: cell('parameter'),
      monitor: cell('monitor'),
      minute,
      value: readCell(cell('value')),
      unit: cell('unit'),
      position: { latitude: parseNumber(cell('latitude')), longitude: parseNumber(cell('longitude')) },
      line,
    };
  };
}

/** Gives the rows that are damaged. */
export function* readAqsRows(file: string, take: (row: AqsRow) => void): LineParser<Tally> {
  const damaged = new Tally();
  let read: ReturnType<typeof rowReader> | undefined;
  for (let line = yield; line; line = yield) {
    const text = line.toString();
    try {
      if (isAqsHeading(text)) read = rowReader(text, { file, line: line.number });
      else if (read && !/^[\s,;"]*$/.test(text)) take(read(text, line.number));
    } catch (error) {
      if (!(error instanceof BadRecord)) throw error;
      damaged.add(line.number, error.message);
    }
  }
  return damaged;
}

/** Takes one site's rows into the readings. It serves all the files of a year, so that they agree on site and monitors. */
export class AqsTaker {
  readonly found = new Map<NamedColumn, string>();
  readonly sites = new Set<string>();
  readonly #readings: Readings;
  readonly #site: string | undefined;

  constructor(readings: Readings) {
    const { aqsSite } = readings.description;
    this.#readings = readings;
    this.#site = aqsSite && siteId(aqsSite.split('-'));
  }

  take(row: AqsRow, file: string): void {
    const [readings, place] = [this.#readings, { file, line: row.line }];
    if (this.sites.add(row.site).size > 1 && this.#site === undefined)
      throw inputError(
        'E52',
        place,
        `The data are of several sites, such as ${[...this.sites].join(' and ')}. Name one in tower.aqsSite.`,
      );
    if (row.site !== (this.#site ?? row.site)) return;
    const minute = row.minute + 60 * readings.utcOffset + readings.step;
    for (const [index, column] of readings.description.columns.entries()) {
      if (column.column !== row.parameter && column.column !== `${row.parameter}-${row.monitor}`) continue;
      const monitor = this.found.get(column) ?? row.monitor;
      this.found.set(column, monitor);
      if (monitor !== row.monitor) {
        const cure = `Name one in tower.columns.${index}.column, as "${row.parameter}-${monitor}".`;
        throw inputError('E52', place, `The site has the monitors ${monitor} and ${row.monitor} for ${row.parameter}. ${cure}`);
      }
      if (minute % readings.step !== 0) throw new BadRecord('its time is within an hour');
      if (readings.wants(minute)) readings.add(minute, index, row.value, unitOfRow(row, column, place), place);
    }
  }
}

/** AQS names the unit in every row. The description's serves where we do not know that name. */
function unitOfRow(row: AqsRow, { variable, unit }: NamedColumn, place: Place): string {
  const known = guessUnit(row.unit, QUANTITIES[variable]) ?? unit;
  if (known !== undefined) return known;
  const seen = `${excerpt(row.unit)} is no unit of ${QUANTITIES[variable].noun} that we know.`;
  throw inputError('E52', place, `${seen} Check the parameter code ${row.parameter} in tower.columns, or give its unit there.`);
}
