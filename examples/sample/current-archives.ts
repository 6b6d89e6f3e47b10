/** Writes the same made-up weather as today's archives hold it: GHCNh and IGRA. */
import { calendarDate, hourStarting, isoDate, type Period } from '../../core/observations/calendar.ts';
import { ascent, digits, reports, STATION, utcHours } from './archives.ts';

/** Those that the rows fill. The real files have as many columns in all, most of them empty. */
const VARIABLES =
  'temperature dew_point_temperature station_level_pressure sea_level_pressure wind_direction wind_speed precipitation visibility altimeter sky_condition ceiling_height'.split(
    ' ',
  );
const SPARE_VARIABLES = Array.from({ length: 53 - VARIABLES.length }, (_, index) => `unused_${index + 1}`);
const ATTRIBUTES = ['', '_Measurement_Code', '_Quality_Code', '_Report_Type', '_Source_Code', '_Source_Station_ID'];

export function* ghcnhLines(seed: number, period: Period): Generator<string> {
  const columns = [...VARIABLES, ...SPARE_VARIABLES].flatMap((name) => ATTRIBUTES.map((attribute) => name + attribute));
  const spare = '|'.repeat(SPARE_VARIABLES.length * ATTRIBUTES.length);
  yield `STATION|Station_name|DATE|Year|Month|Day|Hour|Minute|LATITUDE|LONGITUDE|ELEVATION|${columns.join('|')}`;
  for (const report of reports(seed, period)) {
    const { day, hour, direction, speed, temperature, dewPoint, seaLevel, station, rain, oktas, ceiling } = report;
    const time = `${isoDate(day)}T${digits(hour, 2)}:54:00|${isoDate(day).replaceAll('-', '|')}|${digits(hour, 2)}|54`;
    const tenths = (value: number): string => (value / 10).toFixed(1);
    const values = [
      ...[temperature, dewPoint, station, seaLevel].map(tenths),
      direction,
      tenths(speed),
      tenths(rain),
      16.093,
      tenths(seaLevel),
      `${digits(oktas, 2)};;`,
      ceiling,
    ];
    const cells = values.map((value) => `${value}||5|FM15|343|725460-${STATION.wban}`);
    yield `USW000${STATION.wban}|GENERATED|${time}|41.534|-93.653|${STATION.elevation}.0|${cells.join('|')}${spare}`;
  }
}

/** Soundings every `hours`, from 00 UTC. */
export function* igraLines(seed: number, period: Period, hours = 12): Generator<string> {
  const cell = (value: number, width: number): string => String(Math.round(value)).padStart(width);
  for (const utcHour of utcHours(period)) {
    if (utcHour % hours !== 0) continue;
    const { day, hour } = hourStarting(utcHour);
    const { year, month, dayOfMonth } = calendarDate(day);
    const levels = ascent(seed, utcHour);
    yield `#USM00072546 ${year} ${[month, dayOfMonth, hour].map((part) => digits(part, 2)).join(' ')} 9999 ${cell(levels.length, 4)} generate generate  415340  -936530`;
    for (const { pressure, height, temperature, direction, speed } of levels) {
      const air = `${cell(Math.round(pressure * 10) * 10, 6)} ${cell(height + STATION.elevation, 5)} ${cell(temperature * 10, 5)}`;
      yield `2${height === 0 ? 1 : 0} -9999 ${air} -9999    60 ${cell(direction, 5)} ${cell(speed * 10, 5)} `;
    }
  }
}
