/** The Solar and Meteorological Surface Observation Network's discs, 1961 to 1990. */
import { standardPressure } from '../../boundary-layer/air.ts';
import { FROZEN, LIQUID, type SurfaceHour, UNLIMITED_CEILING } from '../../observations/surface-hour.ts';
import { METRES_PER_SECOND_PER_KNOT } from '../../observations/units.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import { isPresent, MISSING, nearestInteger, orElse } from '../../text/numbers.ts';
import type { ArchiveFormat, Entry } from '../reading/format.ts';
import { dropImpossible } from '../reading/impossible.ts';
import { hourOfDay, type Survey } from '../reading/survey.ts';
import { ColumnList } from './column-list.ts';
import { lastOfEachTime, newHour } from './local-hours.ts';

const WIDTHS = [4, 4, 7, 7, 7, 2, 2, 5, 5, 3, 4, 3, 5, 6, 6, 9, 4, 6, 4, 3, 7];
const LAYOUTS = Object.fromEntries(WIDTHS.map((width, index) => [index + 1, [1, width] as const]));
const [TOTAL_CLOUD, OPAQUE_CLOUD, TEMPERATURE, DEW_POINT, HUMIDITY, PRESSURE, DIRECTION, SPEED] = [6, 7, 8, 9, 10, 11, 12, 13];
const [VISIBILITY, CEILING, WEATHER, PRECIPITATION] = [14, 15, 16, 21];
const OPTIONAL = { [PRECIPITATION]: 6 };
const MILLIMETRES_PER_HUNDREDTH_INCH = 0.254;

/** What the lines above a record say of it. */
interface Heading {
  station: string;
  elevation: number;
  columns: ColumnList | undefined;
  /** Between two M flags, which open and close a spell without precipitation data. */
  inGap: boolean;
}

function precipitation(line: Line, columns: ColumnList, heading: Heading): number {
  if (!columns.has(PRECIPITATION)) return MISSING;
  const flag = columns.text(line, PRECIPITATION).charAt(6);
  const amount = columns.text(line, PRECIPITATION).slice(0, 6).trim() === '' ? 0 : columns.value(line, PRECIPITATION, 99990, 6);
  if (flag === 'M') heading.inGap = !heading.inGap;
  return flag === 'A' || (flag === ' ' && !heading.inGap) ? amount * MILLIMETRES_PER_HUNDREDTH_INCH : MISSING;
}

function readWeather(line: Line, columns: ColumnList, heading: Heading, hour: SurfaceHour, survey: Survey): void {
  const value = (variable: number, limit: number): number => columns.value(line, variable, limit);
  if (hour.asos) survey.caution('lose their cloud cover, which SAMSON cannot hold for an ASOS station. Use ISD', line.number);
  else [hour.totalCloud, hour.opaqueCloud] = [value(TOTAL_CLOUD, 99), value(OPAQUE_CLOUD, 99)];
  hour.temperature = value(TEMPERATURE, 900);
  hour.dewPoint = value(DEW_POINT, 900);
  hour.humidity = value(HUMIDITY, 900);
  const { estimatesPressureFreely, directionsInTens } = survey.rules;
  const estimated = estimatesPressureFreely || !columns.has(PRESSURE) || !isPresent(survey.givenElevation);
  const elevation = orElse(heading.elevation, estimatesPressureFreely ? survey.givenElevation : MISSING);
  hour.stationPressure = orElse(value(PRESSURE, 9000), estimated ? standardPressure(elevation) : MISSING);
  const direction = value(DIRECTION, 361);
  // Without the tens, EPA's program still divides a direction below 10 by ten.
  hour.windDirection = directionsInTens
    ? nearestInteger(direction / 10) * 10
    : direction < 10
      ? nearestInteger(direction / 10)
      : direction;
  hour.windSpeed = nearestInteger(value(SPEED, 99) / METRES_PER_SECOND_PER_KNOT) * METRES_PER_SECOND_PER_KNOT;
  hour.visibility = value(VISIBILITY, 9999);
  hour.ceiling = value(CEILING, 99990) === 77777 ? UNLIMITED_CEILING : value(CEILING, 99990) / 1000;
  const kinds = columns.text(line, WEATHER);
  if (kinds !== '') hour.weatherCode = (kinds.slice(1, 3) === '99' ? 0 : LIQUID) + (kinds.slice(3, 6) === '999' ? 0 : FROZEN);
  hour.precipitation = precipitation(line, columns, heading);
}

function readHeading(line: Line, heading: Heading): void {
  if (/^~ *YR/i.test(line.text(1, 8))) {
    heading.columns = undefined;
    heading.columns = new ColumnList(line.toString().slice(1).trim().split(/\s+/).slice(5), 15, LAYOUTS, OPTIONAL);
  } else {
    line.require(line.length < 56 ? 6 : 59);
    heading.station = String(line.integer(2, 5));
    heading.elevation = line.decimal(56, 4);
  }
}

export const SAMSON: ArchiveFormat<SurfaceHour> = {
  clock: 'local',
  recognises: (line) => /^~ *(YR +MO|\d{4,5} )/i.test(line),
  *read(survey) {
    const entries: Entry<SurfaceHour>[] = [];
    const heading: Heading = { station: '', elevation: MISSING, columns: undefined, inGap: false };
    const take = (line: Line): void => {
      if (line.character(1) === '~') {
        readHeading(line, heading);
        return;
      }
      if (!heading.columns || heading.station === '')
        throw new BadRecord('the two lines that start with ~ do not come before it');
      const day = survey.day(line.integer(1, 3), line.integer(4, 3), line.integer(7, 3));
      const hour = hourOfDay(line, 10, 3);
      heading.columns.checkLength(line, survey);
      survey.sees(line, heading.station, survey.dayOfHour(day, hour)).elevation = heading.elevation;
      if (!survey.wants(survey.dayOfHour(day, hour))) return;
      const entry = newHour(survey, heading.station, day, hour);
      const { columns } = heading;
      survey.forgiving(line, entry.minute, () => readWeather(line, columns, heading, entry.value, survey));
      dropImpossible(entry.value, line.number, survey);
      entries.push(entry);
    };
    yield* survey.eachLine(take, (line) => line.withPadding().indexOf('~', 1));
    return entries;
  },
  assemble: lastOfEachTime,
};
