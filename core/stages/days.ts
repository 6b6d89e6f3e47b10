/** The two ways in which days reach the last stage: from a merge file, or straight from the sources. */

import type { Preparation } from '../deck/preparation.ts';
import type { Source, SourcePathway } from '../deck/source.ts';
import type { FileName } from '../deck/values.ts';
import { LIMITS } from '../limits.ts';
import { inputError } from '../messages/message.ts';
import { describePeriod, includesDay, type Period } from '../observations/calendar.ts';
import { checkCoverage, lengthOf, spanOf } from '../observations/coverage.ts';
import type { MergedDay } from '../observations/merged-day.ts';
import { mergeByDay } from '../observations/merging.ts';
import { datesInHeader, headerOf, readHeader, sourceInHeader } from '../stage-files/header.ts';
import { readMergedDays } from '../stage-files/merge/reader.ts';
import { firstYear, parseStageFile, type SourceFile, wrongFile } from '../stage-files/stage-file.ts';
import type { LineParser, TextFile } from '../text/lines.ts';
import { checkRules } from './consistency.ts';
import { gather, type Held } from './gather.ts';
import { Result } from './result.ts';
import type { Sites } from './sites.ts';
import { firstDaysOfGaps, usualHeights } from './tower-gaps.ts';
import type { Work } from './work.ts';

function* parseMergeFile(
  { name: file, content }: TextFile,
  preparation: Preparation,
  sites: Sites,
  work: Work,
): LineParser<Result> {
  const { header, program, next } = yield* readHeader(yield, file);
  if (!header.some(({ pathway }) => pathway === 'MERGE')) throw wrongFile(file, 'a merge file', header, next);
  checkRules([{ name: file, program }], work.rules, work.log);
  const [upperAir, airport, tower] = (['UPPERAIR', 'SURFACE', 'ONSITE'] as const).map((pathway) =>
    sourceInHeader(header, pathway, file),
  );
  const result = new Result({ header, upperAir, airport, tower, prognostic: false }, preparation, sites, work);
  if (content) for (const day of content as MergedDay[]) result.add(day);
  else
    yield* readMergedDays(next, { upperAir, airport, tower }, firstYear(header, 'MERGE', preparation.dates), (day) =>
      result.add(day),
    );
  return result;
}

export async function fromMergeFile(merged: FileName, preparation: Preparation, sites: Sites, work: Work): Promise<Result> {
  const result = await work.files.read(merged, (file) => parseStageFile(file, parseMergeFile(file, preparation, sites, work)));
  const [{ days, header }, { dates }] = [result, preparation];
  if (days.size === 0)
    throw inputError('E62', { file: merged.name }, 'The file has no days. Run the stage that writes it again.');
  if (dates && result.years.size === 0)
    throw inputError(
      'E70',
      dates.place,
      `${merged.name} covers ${describePeriod(spanOf(days))}, and has nothing within XDATES. Change the dates.`,
    );
  const promised = dates ?? datesInHeader(header, 'MERGE');
  if (promised) checkCoverage(merged.name, days, promised, "AERMOD's files leave those days out.", work.log);
  return result;
}

/** Without XDATES, all that any source was extracted for is prepared. */
function allDates(opened: readonly SourceFile<SourcePathway>[], { place }: Preparation): Period {
  const dates = spanOf(
    opened.flatMap(({ header, source, records }) =>
      Object.values(datesInHeader(header, source.pathway) ?? spanOf(records.map(({ day }) => day))).filter(
        (day) => typeof day === 'number',
      ),
    ),
  );
  if (lengthOf(dates) > LIMITS.jobYears * 366)
    throw inputError(
      'E06',
      place,
      `The data cover ${describePeriod(dates)}, and a job may span at most ${LIMITS.jobYears} years. Add XDATES.`,
    );
  return dates;
}

export async function fromSources(
  sources: readonly Source[],
  held: Held,
  preparation: Preparation,
  sites: Sites,
  work: Work,
): Promise<Result> {
  const { place, methods } = preparation;
  const { upperAir, airport, tower, dates, records } = await gather(
    { sources, held, dates: preparation.dates, place, defaultDates: (_, opened) => allDates(opened, preparation) },
    work,
  );
  const inDeck = (pathway: SourcePathway): Source | undefined => sources.find((source) => source.pathway === pathway);
  const second = sources.find((source) => source.second);
  if (methods.useSecondSoundings && !second)
    throw inputError(
      'E12',
      place,
      'METHOD UPP_SUB needs a second sounding station. Add QAOUT2, or DATA2 and LOCATION2, under UPPERAIR.',
    );
  if (second && !methods.useSecondSoundings)
    work.log.tell('W03', place, 'The second sounding station is not used. Add METHOD UPP_SUB SUBUA_SEC1, or remove it.');
  // A later deck may still describe the tower's instruments.
  const instruments = inDeck('ONSITE')?.statements.filter(({ keyword }) => keyword === 'THRESHOLD' || keyword === 'DELTA_TEMP');
  const header = [
    ...[upperAir, airport, tower].flatMap((file) => file?.header ?? []),
    ...(inDeck('SURFACE') ? headerOf('SURFACE', []) : []),
  ];
  const inputs = {
    header,
    upperAir: upperAir?.source,
    airport: airport?.source,
    tower:
      tower &&
      (tower.source.data
        ? tower.source
        : sourceInHeader(
            tower.header,
            'ONSITE',
            tower.name,
            instruments?.map((statement) => ({ ...statement, pathway: 'ONSITE' })),
          )),
    usualHeights: tower && usualHeights(tower, dates),
    prognostic: inDeck('ONSITE')?.prognostic ?? false,
  };
  const result = new Result(inputs, preparation, sites, work);
  // The two-stage versions read no sounding from before the dates out of a QAOUT file.
  const { data, extract, assessed } = inDeck('UPPERAIR') ?? {};
  const keepsEve = !work.rules.cutsByLocalDay || Boolean(data && (extract ?? assessed));
  const soundings = records.soundings.filter(({ day }) => keepsEve || includesDay(dates, day));
  const gapStarts = firstDaysOfGaps(tower, dates);
  for (const day of mergeByDay({ ...records, soundings, ...(!methods.useSecondSoundings && { secondSoundings: [] }) }, dates))
    result.add(gapStarts.has(day.day) ? { ...day, seemsObserved: true } : day);
  return result;
}
