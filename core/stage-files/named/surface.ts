/** The rows of an airport's named files: one an hour, in physical units. */

import { packedDate } from '../../observations/calendar.ts';
import { emptySurfaceHour, type SurfaceHour } from '../../observations/surface-hour.ts';
import { type Ranges, rangeOf } from '../../quality/ranges.ts';
import { CloudColumn, SURFACE_VARIABLES, SurfaceColumns } from '../../quality/surface-columns.ts';
import { Fields } from '../../text/fields.ts';
import { BadRecord } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { MISSING, orElse } from '../../text/numbers.ts';
import type { TextWriter } from '../../text/writer.ts';
import { possibleHour } from '../common/possible.ts';
import { headingOf, RowReader, requireColumns } from './rows.ts';

const NAMES = ['PRCP', 'SLVP', 'PRES', 'TSKC', 'PWTH', 'ASKY', 'TMPD', 'DPTP', 'RHUM', 'WDIR', 'WSPD'] as const;

/** A QAOUT file shows these too if they were audited. Nothing is computed from them. */
export const OTHER_VARIABLES: readonly string[] = SURFACE_VARIABLES.filter((name) => !NAMES.some((shown) => shown === name));

type Codes = Partial<Record<(typeof NAMES)[number], number>>;

function codesOf(ranges: Ranges): Codes {
  return Object.fromEntries(NAMES.map((name) => [name, rangeOf(ranges, name).missing]));
}

function writeHour(out: TextWriter, hour: SurfaceHour, cloud: number, fields: Fields): void {
  const { values } = fields;
  values[0] = hour.precipitation;
  values[1] = hour.seaLevelPressure;
  values[2] = hour.stationPressure;
  values[3] = cloud;
  values[4] = hour.weatherCode;
  values[5] = hour.asosCloud;
  values[6] = hour.temperature;
  values[7] = hour.dewPoint;
  values[8] = hour.humidity;
  values[9] = hour.windDirection;
  values[10] = hour.windSpeed;
  out
    .integer(packedDate(hour.day), 8)
    .integer(hour.hour, 5, 2)
    .space(5)
    .character(hour.asos ? 'Y' : 'N')
    .row(fields);
}

export function writeNamedHours(out: TextWriter, hours: readonly SurfaceHour[], ranges: Ranges, others: readonly string[]): void {
  const [codes, cloud, columns] = [codesOf(ranges), new CloudColumn(ranges), new SurfaceColumns(ranges)];
  const fields = new Fields(NAMES.map((name) => ({ width: 8, decimals: name === 'PRCP' ? 2 : 1, missing: codes[name] })));
  const writeOthers = (hour: SurfaceHour): void => {
    for (const name of others) {
      const scaled = columns.encode(hour)[SURFACE_VARIABLES.indexOf(name)] ?? MISSING;
      out.fixed(name === 'TMPW' ? orElse(hour.carried.wetBulb, scaled) : scaled, 8, 1, 1);
    }
  };
  out.line(headingOf('DATE       HR  ASOS', [...NAMES, ...others], 9));
  hours.forEach((hour) => {
    writeHour(out, hour, cloud.join(hour), fields);
    if (others.length > 0) writeOthers(hour);
    out.newline();
  });
}

function readHour(row: RowReader, day: number, cloud: CloudColumn, codes: Codes): SurfaceHour {
  const hour = emptySurfaceHour(day, row.hour());
  const flag = row.letter();
  if (!'YNyn'.includes(flag)) throw new BadRecord('its ASOS flag is neither Y nor N');
  hour.asos = flag === 'Y' || flag === 'y';
  hour.precipitation = row.number(codes.PRCP);
  hour.seaLevelPressure = row.number(codes.SLVP);
  hour.stationPressure = row.number(codes.PRES);
  const covers = row.number();
  hour.totalCloud = cloud.total(covers);
  hour.opaqueCloud = cloud.opaque(covers);
  hour.weatherCode = row.number(codes.PWTH);
  hour.asosCloud = row.number(codes.ASKY);
  hour.temperature = row.number(codes.TMPD);
  hour.dewPoint = row.number(codes.DPTP);
  hour.humidity = row.number(codes.RHUM);
  hour.windDirection = row.number(codes.WDIR);
  hour.windSpeed = row.number(codes.WSPD);
  return hour;
}

export function* readNamedHours(columns: readonly string[], ranges: Ranges): LineParser<SurfaceHour[]> {
  requireColumns(columns, NAMES);
  const [codes, cloud] = [codesOf(ranges), new CloudColumn(ranges)];
  const hours: SurfaceHour[] = [];
  const row = new RowReader();
  for (let line = yield; line; line = yield) {
    hours.push(possibleHour(readHour(row, row.start(line), cloud, codes)));
    for (let extra = NAMES.length; extra < columns.length; extra++) row.number();
    row.end();
  }
  return hours;
}
