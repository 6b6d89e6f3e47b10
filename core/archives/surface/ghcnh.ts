/** NOAA's Global Historical Climatology Network hourly, which has taken the place of ISD. */
import { excerpt } from '../../messages/message.ts';
import { Tally } from '../../messages/tally.ts';
import type { SurfaceHour } from '../../observations/surface-hour.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { MISSING } from '../../text/numbers.ts';
import type { ArchiveFormat, Entry } from '../reading/format.ts';
import type { Holding, Survey } from '../reading/survey.ts';
import {
  type Coded,
  chooseReports,
  dayOfReport,
  decodeReport,
  REPORT_KINDS,
  type Report,
  standsForAnHour,
} from './airport-report.ts';
import { kindOf, Row, readGhcnhWeather } from './ghcnh-row.ts';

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
  const holding = survey.sees(line, id.slice(3).replace(/^0+(?=.{4})/, ''), day);
  if (holding.records > 1 && !survey.wants(day)) return holding;
  const [latitude, longitude, elevation] = [row.number('latitude'), row.number('longitude'), row.number('elevation')];
  holding.isWban = id.charAt(2) === 'W';
  if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) holding.position = { latitude, longitude };
  if (elevation > -999 && elevation <= 9000) holding.elevation = elevation;
  return holding;
}

/** Hands over each report within the dates that can stand for an hour. Yearly files may be joined, each with its header. */
export function* readGhcnh(survey: Survey, take: (report: GhcnhReport) => void): LineParser<void> {
  const { keepFlagged = false, file } = survey.request;
  const [flagged, variables] = [new Tally(), new Map<string, number>()];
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
    const kind = standsForAnHour(minute) ? KINDS.get(kindOf(row)) : undefined;
    if (kind !== undefined) {
      take({ minute, line: line.number, holding, kind, coded: readGhcnhWeather(row, holding.elevation) });
      used++;
    } else if (standsForAnHour(minute) && row.text('temperature') + row.text('wind_speed') !== '') {
      strangers.add(line.number);
      if (strangeKinds.size < MOST_KINDS) strangeKinds.add(kindOf(row) || 'none given');
    } else unused++;
    for (const variable of row.flagged) {
      flagged.add(line.number);
      variables.set(variable, (variables.get(variable) ?? 0) + 1);
    }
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
  if (flagged.count === 0) return;
  const seen = `NOAA flags values as suspect or erroneous: ${flagged.count} in all (${[...variables].map((entry) => entry.join(' ')).join(', ')}).`;
  const fate = keepFlagged
    ? 'They are used, because of --keep-flagged.'
    : "They are left out. --keep-flagged uses them, as EPA's program is said to.";
  survey.log.tell('W44', { file, line: flagged.firstLine }, `${seen} ${fate}`);
}

export const GHCNH: ArchiveFormat<SurfaceHour, Report> = {
  clock: 'utc',
  acceptsOtherStations: true,
  recognises: looksLikeHeader,
  *read(survey) {
    const entries: Entry<Report>[] = [];
    yield* readGhcnh(survey, ({ minute, line, holding, kind, coded }) => {
      const weather = decodeReport(coded, minute, MISSING, line, survey);
      entries.push({
        minute,
        station: holding.id,
        value: { special: REPORT_KINDS.get(kind) === true, noLowCloud: coded.noLowCloud, weather },
      });
    });
    return entries;
  },
  assemble: chooseReports,
};
