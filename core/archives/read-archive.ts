/** Reads any archive, and holds what it finds against the deck: the format, the station, its place and the dates. */

import type { Log } from '../messages/log.ts';
import { inputError, plural } from '../messages/message.ts';
import { describePeriod, includesDay, isoDate, type Stamp } from '../observations/calendar.ts';
import { spanOf } from '../observations/coverage.ts';
import { describePosition, distanceKm, SAME_PLACE_KM, type Station, stationNumber } from '../observations/station.ts';
import { disputedMinutes, inTimeOrder, outOfOrder } from '../observations/time-order.ts';
import type { Line } from '../text/line.ts';
import { parseLines, type TextFile } from '../text/lines.ts';
import { isPresent } from '../text/numbers.ts';
import { describeContent, FORMATS, recogniseFormat } from './formats.ts';
import { findLookalike } from './lookalikes.ts';
import type { ArchiveFormat, Entry } from './reading/format.ts';
import { type ArchiveRequest, type Holding, Survey } from './reading/survey.ts';

export interface Archive<T> {
  readonly observations: T[];
  /** Of the station that was used most. */
  readonly holding: Holding;
  /** The days of the whole file, on which that station or another that was used has a record. */
  readonly days: ReadonlySet<number>;
  readonly survey: Survey;
}

const FIRST_LINES = 20;
/** A file that has given no record after so many bad lines is not in the format. */
const HOPELESS_LINES = 1000;

function checkFormat(
  format: ArchiveFormat<Stamp, unknown>,
  { request, holdings, damaged }: Survey,
  firstLines: readonly string[],
): void {
  const name = Object.entries(FORMATS).find(([, known]) => known === format)?.[0];
  const other = firstLines.some(format.recognises) ? undefined : describeContent(firstLines);
  const records = [...holdings.values()].reduce((sum, { records }) => sum + records, 0);
  if (records > 0 && damaged.count <= records && !other) return;
  const place = { file: request.file, line: other ? undefined : damaged.firstLine };
  if (firstLines.length === 0) throw inputError('E42', place, 'The file is empty. Download it again.');
  const cure =
    recogniseFormat(firstLines) && other
      ? `Name the right file, or give ${other} as its format.`
      : (findLookalike(firstLines)?.instead ?? 'Check the file and the format that the deck gives it.');
  const cause = other ? `it looks like ${other}` : damaged.firstDetail || 'it has no records';
  throw inputError('E42', place, `The file cannot be read as ${name}: ${cause}. ${cure}`);
}

/** A station goes by any of its numbers. A USAF number is the WMO number with a 0 after it. */
export function isAskedFor(
  { id, isWban, otherIds = [] }: Pick<Holding, 'id' | 'isWban'> & { otherIds?: readonly string[] },
  station: Pick<Station, 'id'> | undefined,
): boolean {
  const asked = stationNumber(station?.id ?? '');
  const numbers = (isWban ? otherIds : [id, ...otherIds]).map(stationNumber);
  return (
    id === station?.id ||
    stationNumber(id) === asked ||
    numbers.some((number) => [asked, asked * 10, asked / 10].includes(number))
  );
}

/** The stations whose records are used, the main one first. A station that was renumbered continues under its other id. */
function chooseStations(format: ArchiveFormat<Stamp, unknown>, survey: Survey): [Holding, ...Holding[]] {
  const { file, station, dates } = survey.request;
  const daysWanted = ({ days }: Holding): number[] => [...days].filter((day) => survey.wants(day));
  const all = [...survey.holdings.values()].map((holding) => ({ holding, days: daysWanted(holding) }));
  const present = all.filter(({ days }) => days.length > 0).sort((one, other) => other.days.length - one.days.length);
  const main =
    present.find(({ holding }) => isAskedFor(holding, station)) ?? present[0] ?? (survey.request.optional ? all[0] : undefined);
  if (!main) {
    const covered = describePeriod(spanOf(all.flatMap(({ holding }) => Object.values(spanOf(holding.days)))));
    throw inputError(
      'E42',
      { file },
      `The file covers ${covered}, and has nothing within XDATES, ${dates && describePeriod(dates)}. Change one of them.`,
    );
  }
  const { id, isWban, firstLine } = main.holding;
  if (station && isPresent(stationNumber(station.id)) && isWban && !isAskedFor(main.holding, station)) {
    const seen = `The data are from station ${id}, but LOCATION names ${station.id}.`;
    if (!format.acceptsOtherStations)
      throw inputError('E42', { file, line: firstLine }, `${seen} Correct the id, or name that station's file.`);
    survey.log.tell(
      'W47',
      { file, line: firstLine },
      `${seen} They are used all the same. Correct the id, or name that station's file.`,
    );
  }
  const used: [Holding, ...Holding[]] = [main.holding];
  const taken = [spanOf(main.days)];
  for (const { holding, days } of present.filter((other) => other !== main)) {
    const overlap = days.filter((day) => taken.some((span) => includesDay(span, day))).length;
    const fills = format.acceptsOtherStations && overlap <= 2 && overlap < days.length;
    if (fills) {
      used.push(holding);
      taken.push(spanOf(days));
    }
    const text = `Station ${holding.id} has ${plural(holding.records, 'record')} here too, which are ${fills ? 'used' : 'left out'} beside those of ${id}.`;
    if (format.acceptsOtherStations)
      survey.log.tell('W47', { file, line: holding.firstLine }, `${text} Check how the file was joined.`);
    else survey.log.note('I47', `${text} The first is on line ${holding.firstLine}`);
  }
  return used;
}

function checkPlace({ position, elevation }: Holding, { request: { station, file }, log }: Survey): void {
  if (!station) return;
  const distance = position ? distanceKm(position, station) : 0;
  if (position && distance > SAME_PLACE_KM) {
    const seen = `LOCATION is at ${describePosition(station)}, but ${file} puts the station at ${describePosition(position)}, ${Math.round(distance)} km away.`;
    log.tell(
      'W46',
      station.place,
      `${seen} The sun and the morning sounding are reckoned from LOCATION. Correct it, or name the right file.`,
    );
  }
  const difference = Math.abs(station.elevation - elevation);
  const seen = `LOCATION gives an elevation of ${station.elevation} m, and ${file} gives ${elevation} m`;
  if (difference > 100)
    log.tell('W46', station.place, `${seen}. Estimated pressures and AERMOD's PROFBASE follow LOCATION. Give it in metres.`);
  else if (difference > 0.02 * elevation) log.note('W46', seen);
}

function tellDisputes(minutes: readonly number[], { request: { file }, log }: Survey): void {
  const [first] = minutes;
  if (first === undefined) return;
  const seen = `The file joins downloads that disagree at ${plural(minutes.length, 'time')}, first on ${isoDate(Math.floor(first / 1440))} UTC.`;
  log.tell('W42', { file }, `${seen} Which record is used depends on their order. Keep only the download that you trust.`);
}

function tellDoubts({ damaged, cautions, request: { file }, log }: Survey): void {
  if (damaged.count > 0) {
    const count = `Damaged lines are left out: ${damaged.count}, of which this is the first.`;
    log.tell(
      'W43',
      { file, line: damaged.firstLine },
      `This line cannot be read: ${damaged.firstDetail}. ${count} Mend them, or download the file again.`,
    );
  }
  for (const [text, { count, firstLine }] of cautions)
    log.tell('W49', { file, line: firstLine }, `Records from this one on, ${count} in all, ${text}.`);
}

/** What a file holds, whatever the dates. Its entries are those within the request's dates. */
export async function surveyArchive<Raw>(
  file: TextFile,
  format: ArchiveFormat<Stamp, Raw>,
  request: ArchiveRequest,
  log: Log,
): Promise<{ survey: Survey; entries: Entry<Raw>[] }> {
  const survey = new Survey(request, log);
  const firstLines: string[] = [];
  const onLine = (line: Line): void => {
    if (firstLines.length < FIRST_LINES) firstLines.push(line.toString().slice(0, 400));
    // This gives up on a file that is plainly in another format.
    if (survey.damaged.count > HOPELESS_LINES && survey.holdings.size === 0) checkFormat(format, survey, firstLines);
  };
  const entries = await parseLines(file, format.read(survey), { onLine });
  checkFormat(format, survey, firstLines);
  return { survey, entries };
}

export async function readArchive<T extends Stamp, Raw>(
  file: TextFile,
  format: ArchiveFormat<T, Raw>,
  request: ArchiveRequest,
  log: Log,
): Promise<Archive<T>> {
  const { survey, entries } = await surveyArchive(file, format, request, log);
  const used = chooseStations(format, survey);
  const ids = new Set(used.map(({ id }) => id));
  const own = ids.size === survey.holdings.size ? entries : entries.filter(({ station }) => ids.has(station));
  const { records, repeats, sorted } = inTimeOrder(own, ({ value }) => value);
  // The formats in local time have their own rules for two records of one time.
  if (sorted && format.clock === 'utc') tellDisputes(disputedMinutes(own), survey);
  if (sorted) log.note('I42', 'The records are not in order of time, and are sorted');
  if (repeats > 0) log.note('I42', `Records that repeat another exactly are left out: ${repeats}`);
  checkPlace(used[0], survey);
  if (sorted) for (const { minute } of outOfOrder(own)) survey.depart('records-out-of-order', minute);
  const observations = format.assemble(records, survey);
  tellDoubts(survey);
  return {
    observations,
    holding: used[0],
    days: new Set(used.flatMap(({ days }) => [...days])),
    survey,
  };
}
