/** Brings a deck's sources together on one clock, for a merge file or straight for AERMOD's files. */

import { readArchive } from '../archives/read-archive.ts';
import { AERMINUTE } from '../archives/surface/aerminute.ts';
import type { Source, SourcePathway } from '../deck/source.ts';
import type { Dates } from '../deck/values.ts';
import { inputError, type Place } from '../messages/message.ts';
import { findAsosStation, isAfterCommissioning } from '../observations/asos.ts';
import { describePeriod, includesDay, instant, type Period } from '../observations/calendar.ts';
import { checkCoverage, spanOf } from '../observations/coverage.ts';
import { type Records, relabelled } from '../observations/merging.ts';
import type { Sounding } from '../observations/sounding.ts';
import { clockDifference, type Station, stationNumber } from '../observations/station.ts';
import type { OneMinuteWind, SurfaceHour } from '../observations/surface-hour.ts';
import { datesInHeader } from '../stage-files/header.ts';
import { readSourceFile, type SourceFile } from '../stage-files/stage-file.ts';
import { checkRules, checkStation } from './consistency.ts';
import { COST_OF_A_GAP } from './extract.ts';
import type { Work } from './work.ts';

/** What stage 1 of the same deck left in memory. */
export type Held = ReadonlyMap<Source, SourceFile<SourcePathway> | undefined>;

export interface Gathering {
  readonly sources: readonly Source[];
  readonly held?: Held;
  readonly dates: Dates | undefined;
  /** Of the statement that asks for the work. */
  readonly place: Place;
  /** The dates to take without XDATES, from those that the data span. */
  defaultDates(span: Period, opened: readonly SourceFile<SourcePathway>[]): Period;
}

export interface Gathered {
  readonly upperAir: SourceFile<'UPPERAIR'> | undefined;
  readonly airport: SourceFile<'SURFACE'> | undefined;
  readonly tower: SourceFile<'ONSITE'> | undefined;
  readonly dates: Period;
  readonly records: Records;
}

async function open<P extends SourcePathway>(
  pathway: P,
  { sources, held, dates }: Gathering,
  { files }: Work,
  second = false,
): Promise<SourceFile<P> | undefined> {
  const source = sources.find((candidate) => candidate.pathway === pathway && candidate.second === second);
  const inMemory = source && (held?.get(source) as SourceFile<P> | undefined);
  return inMemory ?? (source?.assessed && files.read(source.assessed, (file) => readSourceFile(file, pathway, dates)));
}

/** Stage 1 has spoken already of any gap within its own dates. */
function checkDates(
  { name, header, source: { pathway, dates: own }, records }: SourceFile<SourcePathway>,
  dates: Period,
  { log }: Work,
): void {
  const extracted = own ?? datesInHeader(header, pathway);
  if (extracted && includesDay(extracted, dates.first) && includesDay(extracted, dates.last)) return;
  checkCoverage(name, new Set(records.map(({ day }) => day)), dates, COST_OF_A_GAP[pathway], log);
}

/** The sun follows the soundings' clock, so an airport that was shifted from UTC must keep the same one. */
function checkClocks(upperAir: Source | undefined, airport: Source | undefined, place: Place, { log }: Work): void {
  const [soundings, reports] = [upperAir?.station?.clockShift, airport?.station?.clockShift];
  const wasUtc = airport?.format ? ['ISHD', 'GHCN'].includes(airport.format) : Math.abs(reports ?? 0) > 1;
  if (!wasUtc || soundings === undefined || reports === undefined || clockDifference(soundings, reports) !== 1) return;
  const seen = `LOCATION shifts the soundings by ${soundings} hours and the airport by ${reports}.`;
  log.tell('W66', place, `${seen} The sun follows the first, so it is an hour off the weather. Give both the site's time zone.`);
}

async function readOneMinuteWinds(
  sources: readonly Source[],
  station: Station | undefined,
  dates: Period,
  { files, log }: Work,
): Promise<OneMinuteWind[]> {
  const name = sources.find(({ oneMinute }) => oneMinute)?.oneMinute;
  if (!name) return [];
  const { observations, days, holding, survey } = await files.read(name, (file) =>
    readArchive(file, AERMINUTE, { file: file.name, dates, station, optional: true }, log),
  );
  log.note('W66', `One-minute winds of station ${holding.id} are merged`);
  checkCoverage(survey.request.file, days, dates, 'The hourly reports are used on those days, with more calms.', log);
  return observations;
}

/** The later rules mark ASOS hours as they read a QAOUT file, and so miss them in a deck that has a local archive too. */
function markAsos({ source: { station, data }, records }: SourceFile<'SURFACE'>, { log }: Work): SurfaceHour[] {
  const asos = findAsosStation(stationNumber(station?.id ?? ''));
  const isUnmarked = (hour: SurfaceHour): boolean => !hour.asos && isAfterCommissioning(asos, instant(hour));
  if (!data) return records.map((hour) => (isUnmarked(hour) ? { ...hour, asos: true } : hour));
  if (records.some(isUnmarked))
    log.tell(
      'W41',
      data.place,
      "As in EPA's program, one deck does not find that this format's winds are from ASOS, so they lack their half knot. Run the two stages as two decks.",
    );
  return records;
}

export async function gather(gathering: Gathering, work: Work): Promise<Gathered> {
  const { sources, place } = gathering;
  const upperAir = await open('UPPERAIR', gathering, work);
  const second = await open('UPPERAIR', gathering, work, true);
  const airport = await open('SURFACE', gathering, work);
  const tower = await open('ONSITE', gathering, work);
  const opened = [upperAir, airport, tower].filter((file) => file !== undefined);
  checkRules([...opened, ...(second ? [second] : [])], work.rules, work.log);
  // The older files keep a tower's own clock, so this deck's LOCATION may still say by how much it is shifted.
  const towerClock = sources.find(({ pathway }) => pathway === 'ONSITE')?.station ?? tower?.source.station;
  const clockOf = (file: SourceFile<'UPPERAIR'> | undefined): number => file?.source.station?.clockShift ?? 0;
  const onLocalClock = (soundings: readonly Sounding[], shift: number): readonly Sounding[] =>
    work.rules.seeksSoundingLocally ? relabelled(soundings, shift) : soundings;
  const assessed = {
    soundings: onLocalClock(upperAir?.records ?? [], 0),
    surface: relabelled(airport && work.rules.findsAsosLate ? markAsos(airport, work) : (airport?.records ?? [])),
    tower: relabelled(tower?.records ?? [], tower?.isNamed ? 0 : towerClock?.clockShift),
  };
  const days = new Set<number>();
  for (const records of Object.values(assessed)) for (const { day } of records) days.add(day);
  const span = spanOf(days);
  const dates = gathering.dates ?? gathering.defaultDates(span, opened);
  if (![...days].some((day) => includesDay(dates, day)))
    throw inputError(
      'E67',
      gathering.dates?.place ?? place,
      `The QA files cover ${describePeriod(span)}, and have nothing within XDATES. Change the dates.`,
    );
  const expected = gathering.dates ?? { ...dates, last: Math.min(dates.last, span.last) };
  for (const file of opened) checkDates(file, expected, work);
  for (const file of opened) checkStation(file, sources, work.log);
  if (tower?.isNamed && !tower.source.data && tower.source.station?.clockShift)
    work.log.note('W50', "The tower's clock was shifted on extraction. EPA's two-stage program would shift it again here");
  checkClocks(upperAir?.source, airport?.source, place, work);
  const oneMinute = await readOneMinuteWinds(sources, airport?.source.station, dates, work);
  const secondSoundings = onLocalClock(second?.records ?? [], clockOf(upperAir) - clockOf(second));
  return { upperAir, airport, tower, dates, records: { ...assessed, oneMinute, secondSoundings } };
}
