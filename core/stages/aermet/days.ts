/** The two ways in which days reach the last stage: from a merge file, or straight from the sources. */

import type { Preparation } from '../../deck/preparation.ts';
import type { Sources } from '../../deck/sources.ts';
import type { Statement } from '../../deck/statements.ts';
import type { TowerSource } from '../../deck/tower-source.ts';
import type { FileName } from '../../deck/values.ts';
import type { SecondStation } from '../../hourly/mornings.ts';
import { LIMITS } from '../../limits.ts';
import type { Place } from '../../messages/message.ts';
import { inputError } from '../../messages/message.ts';
import type { Period, Stamp } from '../../observations/calendar.ts';
import { describePeriod, includesDay } from '../../observations/calendar.ts';
import { checkCoverage, gapsIn, lengthOf, spanOf } from '../../observations/coverage.ts';
import type { MergedDay, TowerRecord } from '../../observations/merged-day.ts';
import { mergeByDay } from '../../observations/merging.ts';
import { clockDifference } from '../../observations/station.ts';
import type { Rules } from '../../rules.ts';
import type { Contents, TowerContents } from '../../stage-files/common/contents.ts';
import type { TowerDescription } from '../../stage-files/common/description.ts';
import { describeTower } from '../../stage-files/common/description.ts';
import type { Header } from '../../stage-files/common/header.ts';
import { datesInHeader, headerOf } from '../../stage-files/common/header.ts';
import { remarksOf } from '../../stage-files/common/remarks.ts';
import { readMergeFile } from '../../stage-files/merge/reader.ts';
import type { MergedSources } from '../../stage-files/merge/rows.ts';
import type { Work } from '../work/work.ts';
import { checkRules } from './consistency.ts';
import type { Assessed } from './extract.ts';
import type { Gathered } from './gather.ts';
import { gather, localSoundings } from './gather.ts';

/** All that AERMOD's hours are made from. */
export interface Weather extends MergedSources {
  /** The headers of all the sources. */
  readonly header: Header;
  /** Those to prepare, in order. */
  readonly days: readonly MergedDay[];
  readonly second: SecondStation | undefined;
  readonly prognostic: boolean;
  /** The airport's hours were read back from a QAOUT file. */
  readonly isAirportReread: boolean;
  /** The tower's record of hour 1 on its first day. */
  readonly firstTowerRecord: TowerRecord | undefined;
}

function firstHourOf(day: number | undefined, records: readonly TowerRecord[]): TowerRecord | undefined {
  return records.find((record) => record.day === day && record.hour === 1);
}

export async function fromMergeFile(merged: FileName, { dates }: Preparation, { files, rules, log }: Work): Promise<Weather> {
  const file = await files.read(merged, (opened) => readMergeFile(opened, dates));
  checkRules([{ name: merged.name, program: file.program }], rules, log);
  const present = new Set(file.days.map(({ day }) => day));
  const days = dates ? file.days.filter(({ day }) => includesDay(dates, day)) : file.days;
  if (dates && days.length === 0) {
    const text = `${merged.name} covers ${describePeriod(spanOf(present))}, and has nothing within XDATES. Change the dates.`;
    throw inputError('E70', dates.place, text);
  }
  const promised = dates ?? datesInHeader(file.header, 'MERGE');
  if (promised) checkCoverage(merged.name, present, promised, "AERMOD's files leave those days out.", log);
  return {
    ...file,
    days,
    second: undefined,
    isAirportReread: false,
    prognostic: false,
    firstTowerRecord: firstHourOf(days[0]?.day, days[0]?.tower ?? []),
  };
}

/** Without XDATES, all that any source was extracted for is prepared. */
function allDates(files: readonly Contents<Stamp>[], place: Place): Period {
  const spans = files.map(
    ({ header, source, records }) => datesInHeader(header, source.pathway) ?? spanOf(records.map(({ day }) => day)),
  );
  const dates = spanOf(spans.flatMap(({ first, last }) => [first, last]));
  if (lengthOf(dates) <= LIMITS.jobYears * 366) return dates;
  const text = `The data cover ${describePeriod(dates)}, and a job may span at most ${LIMITS.jobYears} years. Add XDATES.`;
  throw inputError('E06', place, text);
}

function secondStation(
  { soundings, secondSoundings }: Gathered,
  { methods, place }: Preparation,
  { rules, log }: Work,
): SecondStation | undefined {
  const { soundingSubstitution, useSecondSoundings } = methods;
  if (!secondSoundings) {
    const text = "METHOD UPP_SUB SUBUA_SEC1 has no second sounding station, so only the first one's other days stand in.";
    if (soundingSubstitution === 'same-day-first')
      log.tell('W90', place, `${text} Add QAOUT2, or DATA2 and LOCATION2, under UPPERAIR.`);
    return undefined;
  }
  if (!useSecondSoundings) {
    log.tell(
      'W89',
      place,
      'The second sounding station is not used. Write METHOD UPP_SUB SUBUA_SEC1 or SUBUA, or remove the station.',
    );
    return undefined;
  }
  const { station } = secondSoundings.source;
  const apart = clockDifference(station.clockShift, soundings?.source.station.clockShift ?? station.clockShift);
  if (apart > 1)
    log.tell(
      'W36',
      station.place,
      `The two sounding stations' clocks are ${apart} hours apart, so their mornings differ. Check the shift, or take a nearer station.`,
    );
  return { station, soundings: localSoundings(secondSoundings.records, rules) };
}

/** The first of the tower's own dates. A QAOUT file is read only from the job's first day on. */
function firstTowerDay({ header, records, origin }: TowerContents, { first }: Period): number {
  const own = datesInHeader(header, 'ONSITE')?.first ?? records[0]?.day ?? first;
  return origin ? Math.max(first, own) : own;
}

function firstDaysOfGaps(tower: TowerContents, dates: Period): Set<number> {
  const days = new Set(tower.records.map(({ day }) => day).filter((day) => day <= dates.last));
  return new Set(gapsIn(days, { first: firstTowerDay(tower, dates), last: spanOf(days).last }).map(({ first }) => first));
}

/** A deck that reads a tower's QAOUT file may still describe its instruments. */
function withInstruments({ source, header, name, origin }: TowerContents, inDeck: TowerSource | undefined): TowerDescription {
  const instruments = (inDeck?.statements ?? [])
    .filter(({ keyword }) => keyword === 'THRESHOLD' || keyword === 'DELTA_TEMP')
    .map((statement): Statement => ({ ...statement, pathway: 'ONSITE' }));
  return (origin && describeTower(header, name, instruments)) ?? source;
}

function daysOf({ records, dates, tower }: Gathered, sources: Sources, rules: Rules): MergedDay[] {
  const { data, extract, assessed } = sources.soundings ?? {};
  const keepsEve = !rules.forgetsEarlierSoundings || Boolean(data && (extract ?? assessed));
  const soundings = records.soundings.filter(({ day }) => keepsEve || includesDay(dates, day));
  const days = mergeByDay({ ...records, soundings }, dates);
  if (!rules.observesFirstDayOfGap || !tower?.origin) return days;
  const gapStarts = firstDaysOfGaps(tower, dates);
  return days.map((day) => (gapStarts.has(day.day) ? { ...day, seemsObserved: true } : day));
}

export async function fromSources(sources: Sources, held: Assessed, preparation: Preparation, work: Work): Promise<Weather> {
  const { place } = preparation;
  const gathered = await gather(
    { sources, held, dates: preparation.dates, place, defaultDates: (_, files) => allDates(files, place) },
    work,
  );
  const { soundings, airport, tower, files, dates } = gathered;

  return {
    header: [
      ...files.flatMap(({ header }) => header),
      ...remarksOf(gathered.secondSoundings?.header ?? []),
      ...(sources.airport ? headerOf('SURFACE', []) : []),
    ],
    upperAir: soundings?.source,
    airport: airport?.source,
    tower: tower && withInstruments(tower, sources.tower),
    days: daysOf(gathered, sources, work.rules),
    second: secondStation(gathered, preparation, work),
    isAirportReread: airport?.origin !== undefined,
    prognostic: sources.tower?.prognostic ?? false,
    firstTowerRecord: tower && firstHourOf(firstTowerDay(tower, dates), tower.records),
  };
}
