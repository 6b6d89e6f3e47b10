/** AERMOD's profile file, .PFL (guide, appendix C). */

import type { PreparedHour } from '../hourly/prepared-hour.ts';
import type { Setting } from '../hourly/setting.ts';
import type { TowerLevel } from '../observations/tower-hour.ts';
import { emptyTowerLevel } from '../observations/tower-hour.ts';
import { type Ranges, rangeOf } from '../quality/ranges.ts';
import { type Field, Fields } from '../text/fields.ts';
import { MISSING, orElse } from '../text/numbers.ts';
import type { TextWriter } from '../text/writer.ts';
import { aermodDate } from './date.ts';

const NO_AIRPORT_TEMPERATURE = 99.9;

/** A missing value is written as the code that the tower's RANGE gives it, whether or not there is a tower. */
export function profileWriter(
  { preparation, rules, layout }: Setting,
  ranges: Ranges,
): (out: TextWriter, day: number, hours: readonly PreparedHour[]) => void {
  const column = (variable: string, width: number, decimals: number): Field => ({
    width,
    decimals,
    missing: rangeOf(ranges, variable).missing,
  });
  const columns = [
    { width: 2 },
    column('HT', 7, 1),
    { width: 1 },
    column('WD', 7, 1),
    ...['WS', 'TT', 'SA', 'SW'].map((name) => column(name, 8, 2)),
  ];
  const fields = new Fields(columns, rules.precision === Math.fround);
  const { values } = fields;
  const noTemperature = layout && rules.profilesReferenceTemperature ? MISSING : NO_AIRPORT_TEMPERATURE;
  const [airport, nothing] = [emptyTowerLevel(preparation.anemometerHeight), emptyTowerLevel(MISSING)];
  const writeLevel = (out: TextWriter, date: string, hour: number, level: TowerLevel, isTop: boolean): void => {
    values[0] = hour;
    values[1] = level.height;
    values[2] = isTop ? 1 : 0;
    values[3] = level.windDirection;
    values[4] = level.windSpeed;
    values[5] = level.temperature;
    values[6] = level.sigmaTheta;
    values[7] = level.sigmaW;
    out.text(date).row(fields).newline();
  };
  return (out, day, hours) => {
    const date = aermodDate(day, rules);
    hours.forEach(({ hour, levels, wind, showsAirport, airportTemperature }) => {
      airport.windDirection = orElse(wind.direction, 999);
      airport.windSpeed = orElse(wind.speed, 999);
      airport.temperature = orElse(airportTemperature, noTemperature);
      if (showsAirport || levels.length === 0) writeLevel(out, date, hour, showsAirport ? airport : nothing, true);
      else for (const level of levels) writeLevel(out, date, hour, level, level === levels.at(-1));
    });
  };
}
