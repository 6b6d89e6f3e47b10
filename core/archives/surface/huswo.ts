/** The Hourly United States Weather Observations disc, 1990 to 1995, exported in metric units. */
import { isAfterCommissioning } from '../../observations/asos.ts';
import { dayNumber, includesDay, instant } from '../../observations/calendar.ts';
import { carry, FROZEN, LIQUID, type SurfaceHour, UNLIMITED_CEILING } from '../../observations/surface-hour.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import { isPresent, MISSING, orElse } from '../../text/numbers.ts';
import type { ArchiveFormat, Entry } from '../reading/format.ts';
import { dropImpossible } from '../reading/impossible.ts';
import { hourOfDay, type Survey } from '../reading/survey.ts';
import { ColumnList } from './column-list.ts';
import { lastOfEachTime, newHour } from './local-hours.ts';

// biome-ignore format: a table
const LAYOUTS = {
  3: [1, 4], 4: [1, 4], 5: [1, 2], 6: [0, 2], 7: [1, 5, 1], 8: [1, 5], 9: [1, 3], 10: [1, 4, 1], 11: [1, 3],
  12: [1, 4], 13: [1, 6], 14: [1, 5], 15: [1, 8], 16: [1, 5], 17: [1, 5], 18: [1, 5, 1], 19: [1, 4], 20: [1, 3],
} as const;
const [TOTAL_CLOUD, OPAQUE_CLOUD, TEMPERATURE, DEW_POINT, HUMIDITY, PRESSURE, DIRECTION, SPEED] = [5, 6, 7, 8, 9, 10, 11, 12];
const [VISIBILITY, CEILING, WEATHER, PRECIPITATION] = [13, 14, 15, 19];
const OPTIONAL = { [WEATHER]: 8, [PRECIPITATION]: 3 };
const ASOS_LAYERS = [16, 17, 18];
const TENTHS_FROM_COVER: Readonly<Record<number, number>> = { 0: 0, 2: 3, 4: 7, 6: 10, 7: 10 };
const DISC_YEARS = { first: dayNumber(1990, 1, 1), last: dayNumber(1995, 12, 31) };
/** hPa: what EPA's program makes of the code for a missing pressure. */
const MISREAD_PRESSURE = 999.9;

/** Four pairs of digits, each a kind of weather and its strength. 9 says that there is no report, and 8 that it is missing. */
function weather(text: string): number {
  if (text.trim() === '') return 9;
  if (text === '99999999') return 8;
  return (/^(..)*[23][^9]/.test(text) ? LIQUID : 0) + (/^(..)*[4569][^9]/.test(text) ? FROZEN : 0);
}

/** Each layer is two digits of cover and three of height, in hundreds of feet. */
function readAsosLayers(line: Line, columns: ColumnList, hour: SurfaceHour, { rules, log }: Survey): void {
  const [lowest = MISSING, ...higher] = ASOS_LAYERS.map((variable) =>
    orElse(columns.value(line, variable, 99999), rules.pairsCloudCovers ? 0 : MISSING),
  );
  const coverOf = (layer: number): number => Math.trunc(layer / 1000);
  const thickest = higher.reduce((most, layer) => (coverOf(layer) > coverOf(most) ? layer : most), lowest);
  hour.asosCloud = TENTHS_FROM_COVER[coverOf(thickest)] ?? MISSING;
  if (!isPresent(hour.totalCloud) && !isPresent(hour.opaqueCloud)) log.depart('huswo-layers', hour);
  carry(hour, { asosCeilingCode: coverOf(lowest) > 2 ? thickest % 1000 : 77777 });
}

function readWeather(line: Line, columns: ColumnList, hour: SurfaceHour, survey: Survey): void {
  const value = (variable: number, limit: number): number => columns.value(line, variable, limit);
  hour.temperature = value(TEMPERATURE, 999);
  hour.dewPoint = value(DEW_POINT, 999);
  hour.humidity = value(HUMIDITY, 999);
  hour.stationPressure = value(PRESSURE, 9999);
  if (survey.rules.misreadsHuswo && columns.has(PRESSURE) && !isPresent(hour.stationPressure)) {
    survey.caution(
      `lack a pressure and get ${MISREAD_PRESSURE} hPa, as in EPA's program. Use ISD where that matters`,
      line.number,
    );
    hour.stationPressure = MISREAD_PRESSURE;
  }
  hour.windDirection = survey.rules.directionsInTens ? Math.trunc(value(DIRECTION, 999) / 10) * 10 : value(DIRECTION, 999);
  hour.windSpeed = value(SPEED, 99.9);
  if (columns.has(SPEED) && !isPresent(hour.windSpeed)) survey.log.depart('huswo-speed', hour);
  hour.visibility = value(VISIBILITY, 9999);
  hour.ceiling = value(CEILING, 99999) === 77777 ? UNLIMITED_CEILING : value(CEILING, 99999) / 1000;
  hour.weatherCode = weather(columns.text(line, WEATHER));
  if (columns.text(line, PRECIPITATION).endsWith(' '))
    hour.precipitation = orElse(columns.value(line, PRECIPITATION, 1000, 3), 0);
}

export const HUSWO: ArchiveFormat<SurfaceHour> = {
  clock: 'local',
  recognises: (line) => /^[ \d]\d{4}[ A](19|20)\d\d[01]\d[0-3]\d[0-2]\d /.test(line),
  *read(survey) {
    const entries: Entry<SurfaceHour>[] = [];
    let columns: ColumnList | undefined;
    let fromDisc = true;
    const take = (line: Line): void => {
      if (/^\s*1\s+2\s/.test(line.text(1, 30))) {
        columns = undefined;
        columns = new ColumnList(line.toString().trim().split(/\s+/).slice(2), 17, LAYOUTS, OPTIONAL);
        return;
      }
      if (!columns) throw new BadRecord('the line of column numbers does not come before it');
      const day = survey.day(line.integer(7, 4), line.integer(11, 2), line.integer(13, 2));
      const hourLabel = hourOfDay(line, 15);
      columns.checkLength(line, survey);
      const { id } = survey.sees(line, String(line.integer(1, 5)), survey.dayOfHour(day, hourLabel));
      fromDisc &&= includesDay(DISC_YEARS, day) || !survey.rules.misreadsHuswo;
      if (!survey.wants(survey.dayOfHour(day, hourLabel))) return;
      const entry = newHour(survey, id, day, hourLabel);
      const hour = entry.value;
      const hasLayers = line.character(6) === 'A' || isAfterCommissioning(survey.asosStation(id), instant(hour));
      hour.asos = hasLayers && !survey.rules.findsAsosLate;
      const listed = columns;
      survey.forgiving(line, entry.minute, () => readWeather(line, listed, hour, survey));
      if (fromDisc)
        [hour.totalCloud, hour.opaqueCloud] = [columns.value(line, TOTAL_CLOUD, 99), columns.value(line, OPAQUE_CLOUD, 99)];
      else
        survey.caution("lose their cloud cover, because the file has dates outside HUSWO's 1990 to 1995. Use ISD", line.number);
      if (fromDisc && hasLayers) readAsosLayers(line, columns, hour, survey);
      dropImpossible(hour, line.number, survey);
      entries.push(entry);
    };
    yield* survey.eachLine(take, (line) => line.withPadding().search(/ {4}1 {10}2 /));
    return entries;
  },
  assemble: lastOfEachTime,
};
