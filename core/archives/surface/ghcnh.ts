/** NOAA's Global Historical Climatology Network hourly, which has taken the place of ISD. */

import { excerpt } from '../../messages/message.ts';
import { Tally } from '../../messages/tally.ts';
import { isAfterCommissioning } from '../../observations/asos.ts';
import { instant } from '../../observations/calendar.ts';
import { shortId } from '../../observations/station.ts';
import type { SurfaceHour } from '../../observations/surface-hour.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { isPresent, MISSING } from '../../text/numbers.ts';
import type { ArchiveFormat, Entry } from '../reading/format.ts';
import type { Holding, Survey } from '../reading/survey.ts';
import { addOtherId } from '../reading/survey.ts';
import {
  type Coded,
  chooseReports,
  dayOfReport,
  decodeReport,
  REPORT_KINDS,
  type Report,
  standsForAnHour,
} from './airport-report.ts';
import { Doubts, findContradiction } from './ghcnh-doubts.ts';
import { Row } from './ghcnh-row.ts';
import { readGhcnhWeather, remarkOf, summedCloud } from './ghcnh-weather.ts';
import { cloudInRemark } from './remarks.ts';

/** A header starts with names alone, and a row soon has a number or an empty cell. */
const NAMES = /^[a-z]\w*(\|[a-z]\w*)+\|?$/i;
const NAMES_WIDTH = 80;
const STATION_COLUMN = /(^|\|) *(STATION|Station_ID) *(\||$)/i;
const STATION_FIRST = /^ *(STATION|Station_ID) *\|/i;
/** A header as a spreadsheet saves it. */
const SAVED_AGAIN = /^("(STATION|Station_ID)"|(STATION|Station_ID)[\t;,])/i;
const USUAL_START = /(STATION|Station_ID)\|Station_name\|/i;
/** The kinds of unused report that a message names. */
const MOST_KINDS = 5;
/** Reports of such kinds, for each one that is used, before the user hears of them. */
const MOST_STRANGERS = 0.1;
/** ISD's spelling of each kind of report, by GHCNh's. */
const KINDS = new Map([...REPORT_KINDS.keys()].map((kind) => [kind.replaceAll('-', ''), kind])).set('SAA', 'S-S-A');

export interface GhcnhReport {
  /** Since 1970, in UTC. */
  readonly minute: number;
  readonly line: number;
  readonly holding: Holding;
  readonly kind: string;
  readonly coded: Coded;
  /** What is left of the METAR or SYNOP to go by. */
  readonly remark: string;
  /** It holds only until the next report is handed over. */
  readonly row: Row;
}

/** For a first line, of which only the start may be given. */
function looksLikeHeader(text: string): boolean {
  return /^ *\w+ *\|/.test(text) && (STATION_COLUMN.test(text) || /_Quality_Code\|/i.test(text));
}

function isHeader(line: Line): boolean {
  const start = line.text(1, NAMES_WIDTH);
  return (NAMES.test(start) || STATION_FIRST.test(start)) && STATION_COLUMN.test(line.toString());
}

function minuteOf(row: Row, survey: Survey): number {
  const parts = row.has('year')
    ? ['year', 'month', 'day', 'hour', 'minute'].map((name) => row.text(name))
    : row.text('date').split(/\D/);
  const [year = MISSING, month = MISSING, day = MISSING, hour = MISSING, minute = MISSING] = parts.map((part) =>
    part === '' ? MISSING : Number(part),
  );
  if (!row.has('year') && !/^\d{4}\D/.test(row.text('date')))
    throw new BadRecord(`DATE is ${excerpt(row.text('date'))}, not a time such as 2024-01-31T02:00:00`);
  if (!(Number.isInteger(hour + minute) && hour >= 0 && hour <= 24 && minute >= 0 && minute < 60))
    throw new BadRecord(`${hour}:${minute} is not a time`);
  return (survey.day(year, month, day) * 24 + hour) * 60 + minute;
}

/** An id is a country, a letter for the network, and the station's number in it. W is the network of WBAN numbers. */
function seeStation(row: Row, line: Line, day: number, survey: Survey): Holding {
  const id = row.text('station') || row.text('station_id');
  if (id.length !== 11) throw new BadRecord('its station has no id of 11 characters');
  const holding = survey.sees(line, shortId(id), day);
  if (holding.records > 1 && !survey.wants(day)) return holding;
  const [latitude, longitude, elevation] = [row.number('latitude'), row.number('longitude'), row.number('elevation')];
  holding.isWban = id.charAt(2) === 'W';
  // A report that came by way of ISD names its USAF and WBAN numbers.
  addOtherId(holding, /^(\d{6})-/.exec(row.text('temperature_source_station_id'))?.[1] ?? '');
  if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) holding.position = { latitude, longitude };
  if (elevation > -999 && elevation <= 9000) holding.elevation = elevation;
  return holding;
}

function readReport(
  row: Row,
  head: Pick<GhcnhReport, 'minute' | 'line' | 'holding' | 'kind'>,
  survey: Survey,
  doubts: Doubts,
): GhcnhReport {
  const { minute, line, holding } = head;
  const report = { ...head, row, coded: readGhcnhWeather(row, holding.elevation), remark: remarkOf(row) };
  if (/[A-Z]/.test(holding.id)) survey.depart('lettered-id', minute);
  const contradiction = findContradiction(report.coded, report.remark, minute, holding);
  if (contradiction) doubts.addContradiction(contradiction, line, minute);
  if (!contradiction || survey.request.keepFlagged) return report;
  return { ...report, coded: contradiction.corrected, remark: contradiction.spoilsRemark ? '' : report.remark };
}

/** Hands over each report within the dates that can stand for an hour. Yearly files may be joined, each with its header. */
export function* readGhcnh(survey: Survey, take: (report: GhcnhReport) => void): LineParser<void> {
  const { keepFlagged = false, file } = survey.request;
  const doubts = new Doubts(survey);
  let row: Row | undefined;
  let header = '';
  let [used, unused] = [0, 0];
  const [strangers, strangeKinds] = [new Tally(), new Set<string>()];
  const readLine = (line: Line): void => {
    if (isHeader(line)) {
      row = undefined;
      header = line.toString();
      row = new Row(header, keepFlagged);
      return;
    }
    if (!row && SAVED_AGAIN.test(line.text(1, NAMES_WIDTH)))
      throw new BadRecord('it has quotes, tabs, commas or semicolons where the file as downloaded has only |');
    if (!row) throw new BadRecord('the header, with the names of the columns, does not come before it');
    row.moveTo(line);
    const minute = minuteOf(row, survey);
    const day = dayOfReport(minute, survey);
    if (survey.wants(day)) row.requireWhole();
    const holding = seeStation(row, line, day, survey);
    if (!survey.wants(day)) return;
    const kind = standsForAnHour(minute) ? KINDS.get(row.kind()) : undefined;
    if (kind !== undefined) {
      take(readReport(row, { minute, line: line.number, holding, kind }, survey, doubts));
      used++;
    } else if (standsForAnHour(minute) && row.text('temperature') + row.text('wind_speed') !== '') {
      strangers.add(line.number);
      if (strangeKinds.size < MOST_KINDS) strangeKinds.add(row.kind() || 'none given');
    } else unused++;
    doubts.addFlagged(row.flagged, line.number, minute);
    if (row.isGarbled) survey.unreadable(line.number, undefined);
  };
  // Where a file without a last line end was joined to another, the next header follows a row on its line.
  yield* survey.eachLine(readLine, (line) => {
    // NOAA's headers end with a Source_Station_ID.
    if (!row || (line.length <= header.length && line.character(line.length) !== 'D')) return 0;
    const text = line.text(1, line.length);
    if (text.endsWith(header)) return text.length - header.length;
    return NAMES.test(text.slice(0, NAMES_WIDTH)) ? 0 : text.search(USUAL_START);
  });
  survey.log.note('I48', `Summaries, and reports from 1 to 29 minutes past the hour, which are not used: ${unused}`);
  if (strangers.count > 0) {
    const text = `Reports with a wind or temperature are left out for their type (${[...strangeKinds].join(', ')}): ${strangers.count}`;
    if (strangers.count > used * MOST_STRANGERS) {
      const cure = 'Only airport and synoptic reports are used. Check the completeness, or take another station.';
      survey.log.tell('W48', { file, line: strangers.firstLine }, `${text}. ${cure}`);
    } else survey.log.note('I48', text);
  }
  doubts.tell();
}

/** For a report without a total: the summation layers of an ASOS hour, and then the remark. */
function takeOtherCloud(hour: SurfaceHour, { row, remark, holding }: GhcnhReport, survey: Survey): void {
  const isAsos = hour.asos || isAfterCommissioning(survey.asosStation(holding.id), instant(hour));
  hour.asosCloud = isAsos ? summedCloud(row) : MISSING;
  // The remark would bring back a cover that was left out for its flag.
  const wasFlagged = !survey.request.keepFlagged && [...row.flagged].some((variable) => variable.startsWith('sky_'));
  if (!isPresent(hour.asosCloud) && !wasFlagged) hour.totalCloud = cloudInRemark(remark);
}

function decode(report: GhcnhReport, survey: Survey): Report {
  const { minute, line, kind, coded, row } = report;
  const { leavesPressureMissing, takesFileHumidity, cloudFromOktasAndRemarks } = survey.rules.ghcnh;
  const weather = decodeReport(coded, minute, leavesPressureMissing ? undefined : MISSING, line, survey);
  // NOAA derives the humidity, so it is no better than the two values that it comes from.
  const isDerivedSoundly =
    survey.request.keepFlagged || !(row.flagged.has('temperature') || row.flagged.has('dew_point_temperature'));
  const humidity = takesFileHumidity && isDerivedSoundly ? row.measured('relative_humidity', 1) : MISSING;
  if (humidity >= 0 && humidity <= 200) weather.humidity = humidity;
  if (cloudFromOktasAndRemarks && !isPresent(weather.totalCloud) && !isPresent(weather.opaqueCloud))
    takeOtherCloud(weather, report, survey);
  const noLowCloud = coded.noLowCloud && (survey.request.cavokClear === true || !isPresent(weather.totalCloud));
  return { special: REPORT_KINDS.get(kind) === true, noLowCloud, weather };
}

export const GHCNH: ArchiveFormat<SurfaceHour, Report> = {
  clock: 'utc',
  acceptsOtherStations: true,
  recognises: looksLikeHeader,
  *read(survey) {
    const entries: Entry<Report>[] = [];
    yield* readGhcnh(survey, (report) => {
      entries.push({ minute: report.minute, station: report.holding.id, value: decode(report, survey) });
    });
    return entries;
  },
  assemble: (entries, survey) => chooseReports(entries, survey, survey.rules.ghcnh.replacesByValue),
};
