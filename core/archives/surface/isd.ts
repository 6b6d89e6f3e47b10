/** NOAA's Integrated Surface Data, which the guide calls ISHD, in its full and its shortened layout. */
import { isoDate } from '../../observations/calendar.ts';
import type { SurfaceHour } from '../../observations/surface-hour.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import { isPresent, MISSING, orElse } from '../../text/numbers.ts';
import type { ArchiveFormat, Entry } from '../reading/format.ts';
import { addOtherId, type Holding, hourOfDay, type Survey } from '../reading/survey.ts';
import { chooseReports, dayOfReport, decodeReport, REPORT_KINDS, type Report, standsForAnHour } from './airport-report.ts';
import { MANDATORY_WIDTH, readIsdWeather } from './isd-fields.ts';

const RECORD = /^\d{4}[\dA-Z]{6}\d{17}.([+-]\d{5}[+-]\d{6}|[A-Z][A-Z\d -]{4}\d{3})/;
/** Keeps a ship's file from filling memory. */
const MOST_PLACES = 10_000;
const [CONTROL_WIDTH, SHORT_CONTROL_WIDTH] = [60, 33];

/** In m, of a full record. */
function elevationOf(line: Line): number {
  const elevation = line.decimal(47, 5);
  return elevation <= 9000 ? elevation : MISSING;
}

/** Takes the station's place from its latest day within the dates, since stations move. */
function describeStation(line: Line, holding: Holding, short: boolean): void {
  const callSign = line.text(short ? 34 : 52, 4).trim();
  if (!/^9*$/.test(callSign)) holding.callSign ||= callSign;
  if (short) return;
  const [latitude, longitude, elevation] = [line.decimal(29, 6, 3), line.decimal(35, 7, 3), elevationOf(line)];
  if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) holding.position = { latitude, longitude };
  holding.elevation = orElse(elevation, holding.elevation);
}

function isShortened(line: Line): boolean {
  const sign = line.character(29);
  return sign !== '+' && sign !== '-';
}

/** The length that a full record gives itself in its first four columns. */
function declaredLength(line: Line): number {
  return CONTROL_WIDTH + MANDATORY_WIDTH + line.digits(1, 4);
}

/** A second record starts where the first says that it ends, or else shows itself by the station's numbers. */
function joint(line: Line): number {
  const declared = declaredLength(line);
  if (line.length === declared || line.length < 15) return 0;
  const text = line.withPadding();
  return RECORD.test(text.slice(declared)) ? declared : text.indexOf(text.slice(4, 15), 15) - 4;
}

/** NOAA's own files are often a few columns short in their remarks, which come after all the weather. */
function checkLength(line: Line): void {
  const declared = declaredLength(line);
  if (line.paddedLength < declared && !/REM|EQD|QNN/.test(line.text(CONTROL_WIDTH + MANDATORY_WIDTH + 1, declared)))
    line.require(declared);
}

/** A file that is only surveyed gives the place that most of its records give: some kinds of report have a coarser one. */
function voteOnPlace(line: Line, holding: Holding, { votes }: Progress): void {
  const key = `${holding.id} ${line.text(29, 13)}`;
  const count = (votes.get(key) ?? 0) + 1;
  if (votes.size < MOST_PLACES || count > 1) votes.set(key, count);
  if (count <= (votes.get(holding.id) ?? 0)) return;
  votes.set(holding.id, count);
  describeStation(line, holding, false);
}

interface Progress {
  /** Records by station and place, and under a station's id alone the most that any of its places has. */
  readonly votes: Map<string, number>;
  unused: number;
  /** Reports from after NOAA ended ISD. */
  late: number;
  describedDay: number;
  /** The last record's, as yyyymmdd and as a count of days. */
  date: number;
  utcDay: number;
}

function minuteOf(line: Line, survey: Survey, progress: Progress): number {
  const minuteOfHour = line.integer(26, 2);
  if (minuteOfHour < 0 || minuteOfHour > 59) throw new BadRecord(`${minuteOfHour} is not a minute`);
  const date = line.digits(16, 8);
  if (date !== progress.date) {
    progress.utcDay = survey.day(line.integer(16, 4), line.integer(20, 2), line.integer(22, 2));
    progress.date = date;
  }
  return (progress.utcDay * 24 + hourOfDay(line, 24)) * 60 + minuteOfHour;
}

function readReport(line: Line, survey: Survey, progress: Progress): Entry<Report> | undefined {
  const short = isShortened(line);
  const controlWidth = short ? SHORT_CONTROL_WIDTH : CONTROL_WIDTH;
  line.require(controlWidth + MANDATORY_WIDTH);
  if (!short) checkLength(line);
  const minute = minuteOf(line, survey, progress);
  const day = dayOfReport(minute, survey);
  const isWban = line.digits(11, 5) !== 99999;
  const holding = survey.sees(line, isWban ? line.text(11, 5) : line.text(5, 6), day);
  holding.isWban = isWban;
  if (isWban && (holding.records === 1 || day !== progress.describedDay)) addOtherId(holding, line.text(5, 6));
  const wanted = survey.wants(day);
  if (holding.records === 1 || (wanted && day !== progress.describedDay)) describeStation(line, holding, short);
  if (!short && !survey.request.dates && !survey.request.onLine) voteOnPlace(line, holding, progress);
  if (!wanted) return undefined;
  progress.describedDay = day;
  const special = standsForAnHour(minute) ? REPORT_KINDS.get(line.text(short ? 29 : 42, 5).trim()) : undefined;
  if (special === undefined) {
    progress.unused++;
    return undefined;
  }
  const elevation = short ? MISSING : elevationOf(line);
  holding.elevation = orElse(elevation, holding.elevation);
  if (line.length === controlWidth + MANDATORY_WIDTH) survey.depart('bare-isd-record', minute);
  if (day > survey.rules.lastIsdDay) progress.late++;
  const coded = survey.forgiving(line, minute, () => readIsdWeather(line, controlWidth, elevation));
  if (!short && !isPresent(orElse(elevation, survey.givenElevation)) && !isPresent(coded.stationPressure))
    survey.depart('unknown-elevation', minute);
  const weather = decodeReport(coded, minute, short ? 0 : holding.elevation, line.number, survey);
  const source = line.digits(28, 1);
  weather.asos ||= source === 6 || source === 7;
  return { minute, station: holding.id, value: { special, noLowCloud: coded.noLowCloud, weather } };
}

export const ISD: ArchiveFormat<SurfaceHour, Report> = {
  clock: 'utc',
  acceptsOtherStations: true,
  recognises: (line) => RECORD.test(line),
  *read(survey) {
    const entries: Entry<Report>[] = [];
    const progress = { votes: new Map<string, number>(), unused: 0, late: 0, describedDay: MISSING, date: MISSING, utcDay: 0 };
    yield* survey.eachLine((line) => {
      const entry = readReport(line, survey, progress);
      if (entry) entries.push(entry);
    }, joint);
    survey.log.note('I48', `Summaries, and reports from 1 to 29 minutes past the hour, which are not used: ${progress.unused}`);
    if (progress.late > 0)
      survey.log.note('W50', `Reports from after ISD's end, on ${isoDate(survey.rules.lastIsdDay)}: ${progress.late}`);
    return entries;
  },
  assemble: (entries, survey) => chooseReports(entries, survey, false),
};
