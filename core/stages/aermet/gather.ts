/** Brings a deck's sources together on one clock, for a merge file or straight for AERMOD's files. */

import type { Source } from '../../deck/source.ts';
import type { Sources } from '../../deck/sources.ts';
import type { Dates, FileName } from '../../deck/values.ts';
import type { Log } from '../../messages/log.ts';
import type { Place } from '../../messages/message.ts';
import { inputError } from '../../messages/message.ts';
import { findAsosStation, isAfterCommissioning } from '../../observations/asos.ts';
import type { Period, Stamp } from '../../observations/calendar.ts';
import { describePeriod, includesDay, instant } from '../../observations/calendar.ts';
import { spanOf } from '../../observations/coverage.ts';
import type { Records } from '../../observations/merging.ts';
import { relabelled } from '../../observations/merging.ts';
import type { Sounding } from '../../observations/sounding.ts';
import type { SurfaceHour } from '../../observations/surface-hour.ts';
import type { Rules } from '../../rules.ts';
import type { AirportContents, Contents, ContentsByKind } from '../../stage-files/common/contents.ts';
import { wbanOf } from '../../stage-files/common/remarks.ts';
import { readStageFile } from '../../stage-files/layouts.ts';
import { readOneMinuteWinds } from '../sources/one-minute.ts';
import type { Work } from '../work/work.ts';
import { checkClocks, checkDates, checkRules, checkStation } from './consistency.ts';
import type { Assessed } from './extract.ts';

export interface Gathering {
  readonly sources: Sources;
  /** What stage 1 of the same deck left in memory. */
  readonly held: Assessed;
  readonly dates: Dates | undefined;
  /** Of the statement that asks for the work. */
  readonly place: Place;
  /** The dates to take without XDATES, from those that the data span. */
  defaultDates(span: Period, files: readonly Contents<Stamp>[]): Period;
}

export interface Gathered extends Assessed {
  /** Those of the soundings, the airport and the tower that there are. */
  readonly files: readonly Contents<Stamp>[];
  readonly dates: Period;
  readonly records: Records;
}

async function openAll({ sources, held, dates }: Gathering, { files }: Work): Promise<Assessed> {
  const open = async <Kind extends keyof ContentsByKind>(
    kind: Kind,
    source: Source | undefined,
  ): Promise<ContentsByKind[Kind] | undefined> =>
    source?.assessed && files.read(source.assessed, (file) => readStageFile(file, kind, dates));
  return {
    soundings: held.soundings ?? (await open('soundings', sources.soundings)),
    secondSoundings: held.secondSoundings ?? (await open('soundings', sources.secondSoundings)),
    airport: held.airport ?? (await open('airport', sources.airport)),
    tower: held.tower ?? (await open('tower', sources.tower)),
  };
}

/** Rules that find ASOS late mark its hours as they read a QAOUT file, and so miss them in a deck that has the archive too. */
function markAsos({ source, header, records }: AirportContents, data: FileName | undefined, log: Log): SurfaceHour[] {
  const asos = findAsosStation(wbanOf(header, source.station));
  const isUnmarked = (hour: SurfaceHour): boolean => !hour.asos && isAfterCommissioning(asos, instant(hour));
  if (!data) return records.map((hour) => (isUnmarked(hour) ? { ...hour, asos: true } : hour));
  if (records.some(isUnmarked)) {
    const seen =
      "As in EPA's program, one deck does not find that this format's winds are from ASOS, so they lack their half knot.";
    log.tell('W41', data.place, `${seen} Run the two stages as two decks.`);
  }
  return records;
}

export function localSoundings(soundings: readonly Sounding[], { seeksSoundingLocally }: Rules): readonly Sounding[] {
  return seeksSoundingLocally ? relabelled(soundings) : soundings;
}

function onLocalClock({ soundings, airport, tower }: Assessed, sources: Sources, { rules, log }: Work): Records {
  const reports = airport && rules.findsAsosLate ? markAsos(airport, sources.airport?.data, log) : airport?.records;
  // A tower that is still on its own clock may be shifted by this deck's LOCATION.
  const towerShift = tower?.isShifted ? 0 : (sources.tower?.station ?? tower?.source.station)?.clockShift;
  return {
    soundings: localSoundings(soundings?.records ?? [], rules),
    surface: relabelled(reports ?? []),
    tower: relabelled(tower?.records ?? [], towerShift),
    oneMinute: [],
  };
}

/** The dates to work on, and those of them that every source should reach. */
function settleDates(
  gathering: Gathering,
  { soundings, surface, tower }: Records,
  files: readonly Contents<Stamp>[],
): { dates: Period; expected: Period } {
  const days = new Set<number>();
  for (const records of [soundings, surface, tower]) for (const { day } of records) days.add(day);
  const span = spanOf(days);
  const dates = gathering.dates ?? gathering.defaultDates(span, files);
  if (![...days].some((day) => includesDay(dates, day))) {
    const text = `The QA files cover ${describePeriod(span)}, and have nothing within XDATES. Change the dates.`;
    throw inputError('E67', gathering.dates?.place ?? gathering.place, text);
  }
  return { dates, expected: gathering.dates ?? { ...dates, last: Math.min(dates.last, span.last) } };
}

export async function gather(gathering: Gathering, work: Work): Promise<Gathered> {
  const { sources, place } = gathering;
  const { rules, log } = work;
  const assessed = await openAll(gathering, work);
  const { soundings, secondSoundings, airport, tower } = assessed;
  const files = [soundings, airport, tower].filter((file) => file !== undefined);
  const origins = [...files, secondSoundings].flatMap((file) => (file?.origin ? [{ ...file.origin, name: file.name }] : []));
  checkRules(origins, rules, log);
  const records = onLocalClock(assessed, sources, work);
  const { dates, expected } = settleDates(gathering, records, files);
  for (const file of files) checkDates(file, expected, log);
  for (const kind of ['soundings', 'airport', 'tower'] as const)
    if (assessed[kind]) checkStation(assessed[kind], sources[kind], log);
  if (tower?.isShifted && tower.origin && tower.source.station.clockShift !== 0) {
    log.note('W50', "The tower's clock was shifted on extraction. EPA's two-stage program would shift it again here");
    for (const record of tower.records) log.depart('tower-shifted-twice', record);
  }
  if (soundings && airport) checkClocks(soundings.source, airport.source, place, log);
  const minutes = sources.airport?.oneMinute;
  const oneMinute = minutes ? await readOneMinuteWinds(minutes, airport, dates, work) : [];
  return { ...assessed, files, dates, records: { ...records, oneMinute } };
}
