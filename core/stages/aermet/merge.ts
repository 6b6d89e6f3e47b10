/** Stage 2 of three: joins the sources' QA files and the one-minute winds, day by day, in a merge file. */

import type { Merging } from '../../deck/deck.ts';
import type { Sources } from '../../deck/sources.ts';
import { allSources } from '../../deck/sources.ts';
import type { Statement } from '../../deck/statements.ts';
import { formatDates } from '../../deck/values.ts';
import { plural } from '../../messages/message.ts';
import { describePeriod, type Period } from '../../observations/calendar.ts';
import type { MergedDay } from '../../observations/merged-day.ts';
import { mergeByDay } from '../../observations/merging.ts';
import { mergeSection } from '../../report/text/sections.ts';
import type { Parsed } from '../../stage-files/common/contents.ts';
import { type HeaderLine, headerOf, writeHeader } from '../../stage-files/common/header.ts';
import { departureLines } from '../../stage-files/common/remarks.ts';
import { fitsMergeFile, withTowerAsWritten, writeMergedDays } from '../../stage-files/merge/writer.ts';
import type { Work } from '../work/work.ts';
import { watchMerging } from './departures.ts';
import type { Gathered } from './gather.ts';
import { gather } from './gather.ts';

/** Without XDATES, EPA's program merges this many days after the first. */
const DAYS_WITHOUT_XDATES = 367;

/** The period has the same length however long the data last (guide 4.6). */
function defaultDates(span: Period, { output }: Merging, { log }: Work): Period {
  const dates = { first: span.first, last: span.first + DAYS_WITHOUT_XDATES };
  const [merged, cure] = [`Without XDATES, ${describePeriod(dates)} is merged`, 'Add XDATES under MERGE.'];
  const excess = span.last - dates.last;
  log.note('I67', merged);
  if (excess > 0) log.tell('W69', output.place, `${merged}, but the data go on for ${plural(excess, 'day')}. ${cure}`);
  if (excess < 0) log.tell('W69', output.place, `${merged}, and the data end ${plural(-excess, 'day')} before that. ${cure}`);
  return dates;
}

/** The merging deck's own lines. As in EPA's program, it may still describe the tower's instruments for stage 3. */
function ownHeader(sources: Sources, { tower, dates }: Gathered): HeaderLine[] {
  const carried = ['QAOUT', 'ASOS1MIN', 'THRESHOLD', 'DELTA_TEMP', ...(tower?.source.layout.heights ? [] : ['OSHEIGHTS'])];
  const isCarried = ({ keyword }: Statement): boolean => carried.includes(keyword);
  return [
    ...allSources(sources).flatMap(({ pathway, statements }) => headerOf(pathway, statements.filter(isCarried))),
    ...headerOf('MERGE', []),
    { mark: '@', pathway: 'MERGE', text: `XDATES    ${formatDates(dates)}` },
  ];
}

/** What reading the merge file would give, where that is known without reading it. */
function asReadBack(days: readonly MergedDay[], { tower, files, records }: Gathered): Parsed | undefined {
  if (!files.every(({ origin }) => origin?.isScaled) || !records.oneMinute.every(fitsMergeFile)) return undefined;
  return { days: tower ? days.map((day) => withTowerAsWritten(day, tower.source.layout)) : days };
}

export async function merge(merging: Merging, sources: Sources, deckWork: Work): Promise<void> {
  const work = { ...deckWork, log: deckWork.log.about('MERGE', 'MERGE') };
  const { output } = merging;
  const gathered = await gather(
    { sources, held: {}, dates: merging.dates, place: output.place, defaultDates: (span) => defaultDates(span, merging, work) },
    work,
  );
  const { soundings, airport, tower, files, dates, records } = gathered;
  if (!soundings || !airport)
    work.log.note('W69', `Only ${files.map(({ source }) => source.pathway).join(' and ')} data are merged`);
  const days = mergeByDay(records, dates);
  const inherited = files.flatMap(({ header }) => header);
  watchMerging(sources, gathered, work.log);
  const remarks = departureLines('MERGE', work.log.takeDepartures(), work.rules);
  const header = writeHeader([...ownHeader(sources, gathered), ...remarks], 'MERGE', work.rules, inherited);
  const merged = { upperAir: soundings?.source, airport: airport?.source, tower: tower?.source };
  const body = writeMergedDays(days, merged, work.files.spool);
  await work.files.write(output.name, [...header, ...body], asReadBack(days, gathered));
  work.report.push(...mergeSection(output.name, dates, days, records));
}
