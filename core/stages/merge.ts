/** Stage 2 of three: joins the sources' QA files and the one-minute winds, day by day, in a merge file. */
import type { Merging } from '../deck/deck.ts';
import type { Source } from '../deck/source.ts';
import { formatDates } from '../deck/values.ts';
import { plural } from '../messages/message.ts';
import { describePeriod, type Period } from '../observations/calendar.ts';
import { mergeByDay } from '../observations/merging.ts';
import { mergeSection } from '../report/text/sections.ts';
import { type HeaderLine, headerOf, writeHeader } from '../stage-files/header.ts';
import { fitsMergeFile, writeMergedDays } from '../stage-files/merge/writer.ts';
import { gather } from './gather.ts';
import type { Work } from './work.ts';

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

export async function merge(merging: Merging, sources: readonly Source[], deckWork: Work): Promise<void> {
  const work = { ...deckWork, log: deckWork.log.about('MERGE', 'MERGE') };
  const { upperAir, airport, tower, dates, records } = await gather(
    { sources, dates: merging.dates, place: merging.output.place, defaultDates: (span) => defaultDates(span, merging, work) },
    work,
  );
  const opened = [upperAir, airport, tower].filter((file) => file !== undefined);
  if (!upperAir || !airport)
    work.log.note('W69', `Only ${opened.map(({ source }) => source.pathway).join(' and ')} data are merged`);
  const days = mergeByDay(records, dates);
  // As in EPA's program, this deck may still describe the tower's instruments for stage 3.
  const carried = ['QAOUT', 'ASOS1MIN', 'THRESHOLD', 'DELTA_TEMP', ...(tower?.source.layout?.heights ? [] : ['OSHEIGHTS'])];
  const own: HeaderLine[] = [
    ...sources.flatMap(({ pathway, statements }) =>
      headerOf(
        pathway,
        statements.filter(({ keyword }) => carried.includes(keyword)),
      ),
    ),
    ...headerOf('MERGE', []),
    { mark: '@', pathway: 'MERGE', text: `XDATES    ${formatDates(dates)}` },
  ];
  // Otherwise the file rounds some values, and must be read back.
  const isExact = !tower && !upperAir?.isNamed && !airport?.isNamed && records.oneMinute.every(fitsMergeFile);
  const header = writeHeader(
    own,
    'MERGE',
    work.rules,
    opened.flatMap((file) => file.header),
  );
  const body = writeMergedDays(days, { upperAir: upperAir?.source, airport: airport?.source, tower: tower?.source });
  await work.files.write(merging.output.name, [...header, ...body], isExact ? days : undefined);
  work.report.push(...mergeSection(merging.output.name, dates, days, records));
}
