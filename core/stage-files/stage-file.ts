/** Opens the files that one stage hands to the next, ours or EPA's. They are not users' data, so any fault in one is an error. */

import { describeContent } from '../archives/formats.ts';
import type { Source, SourcePathway } from '../deck/source.ts';
import { inputError, type Pathway } from '../messages/message.ts';
import { calendarDate, middleYear, type Period } from '../observations/calendar.ts';
import type { TowerRecord } from '../observations/merged-day.ts';
import type { Sounding } from '../observations/sounding.ts';
import type { SurfaceHour } from '../observations/surface-hour.ts';
import { BadRecord, type Line } from '../text/line.ts';
import { type LineParser, parseLines, type TextFile } from '../text/lines.ts';
import { datesInHeader, type Header, readHeader, sourceInHeader } from './header.ts';
import { isNamedFile, readNamedHeader } from './named/header.ts';
import { readNamedSoundings } from './named/soundings.ts';
import { readNamedHours } from './named/surface.ts';
import { layoutStatements, readNamedTower } from './named/tower.ts';
import { readSoundingRecords } from './scaled/soundings.ts';
import { readSurfaceRecords } from './scaled/surface.ts';
import { readTowerRecords } from './scaled/tower.ts';
import { StampReader } from './stamps.ts';

export interface Observations {
  UPPERAIR: Sounding;
  SURFACE: SurfaceHour;
  ONSITE: TowerRecord;
}

export interface SourceFile<P extends SourcePathway> {
  readonly name: string;
  readonly header: Header;
  readonly source: Source;
  readonly records: Observations[P][];
  /** The version of the program that wrote it, if it says. */
  readonly program?: number | undefined;
  /** It follows the named layout, so its values are not scaled, and a tower's hours are in local time already. */
  readonly isNamed?: boolean;
  /** Its records as this deck has written them once already. */
  readonly rows?: readonly Uint8Array[] | undefined;
}

/** Gives a parser's BadRecord its file and line. */
export function parseStageFile<T>(file: TextFile, parser: LineParser<T>, blankLines = false): Promise<T> {
  let number = 0;
  const onLine = (line: Line): void => {
    number = line.number;
  };
  return parseLines(file, parser, { blankLines, onLine }).catch((error: unknown) => {
    if (!(error instanceof BadRecord)) throw error;
    throw inputError(
      'E62',
      { file: file.name, line: number },
      `The file is damaged: ${error.message}. Run the stage that writes it again.`,
    );
  });
}

export function wrongFile(file: string, wanted: string, header: Header, next: Line | undefined): Error {
  const owner = header.findLast(({ mark }) => mark === '%')?.pathway;
  const content = owner ? `a file of the ${owner} pathway` : describeContent(next ? [next.toString()] : []);
  const cause = content ? `it looks like ${content}` : next ? 'it has no header' : 'it is empty';
  return inputError(
    'E20',
    { file },
    `The file is not ${wanted}: ${cause}. Check its name, or run the stage that writes it again.`,
  );
}

/** The year to which a file's first two-digit year is nearest. */
export function firstYear(header: Header, pathway: Pathway, deckDates: Period | undefined): number {
  const dates = datesInHeader(header, pathway);
  return dates ? calendarDate(dates.first).year : middleYear(deckDates);
}

function* readRecords(
  first: Line | undefined,
  { pathway, checks, layout }: Source,
  year: number,
  file: string,
): LineParser<Observations[SourcePathway][]> {
  if (pathway === 'UPPERAIR') return yield* readSoundingRecords(first, checks.ranges, new StampReader(year));
  if (pathway === 'SURFACE') return yield* readSurfaceRecords(first, checks.ranges, new StampReader(year));
  if (!layout) throw inputError('E20', { file }, 'The header has no READ and FORMAT. Run the stage that writes the file again.');
  return yield* readTowerRecords(first, layout, year, file);
}

function* readScaled(
  first: Line | undefined,
  { name, content }: TextFile,
  pathway: SourcePathway,
  deckDates: Period | undefined,
): LineParser<SourceFile<SourcePathway>> {
  const { header, program, next } = yield* readHeader(first, name);
  const isOwn = header.length > 0 && header.every((line) => line.pathway === pathway || line.pathway === 'JOB');
  const source = isOwn ? sourceInHeader(header, pathway, name) : undefined;
  if (!source) throw wrongFile(name, `a stage 1 file of the ${pathway} pathway`, header, next);
  return {
    name,
    header,
    source,
    program,
    records:
      (content as Observations[SourcePathway][] | undefined) ??
      (yield* readRecords(next, source, firstYear(header, pathway, deckDates), name)),
  };
}

function* readNamed(first: Line, name: string, pathway: SourcePathway): LineParser<SourceFile<SourcePathway>> {
  const named = yield* readNamedHeader(first, name);
  const { columns, program } = named;
  const header = [...named.header, ...(named.pathway === 'ONSITE' ? layoutStatements(named) : [])];
  const source = named.pathway === pathway ? sourceInHeader(header, pathway, name) : undefined;
  if (!source) throw wrongFile(name, `a stage 1 file of the ${pathway} pathway`, header, first);
  const { layout, checks } = source;
  const rows = layout
    ? readNamedTower(columns, layout)
    : (pathway === 'SURFACE' ? readNamedHours : readNamedSoundings)(columns, checks.ranges);
  return {
    name,
    header,
    source,
    program,
    isNamed: true,
    records: yield* layout ? withoutBlankLines<Observations[SourcePathway][]>(rows) : rows,
  };
}

function* withoutBlankLines<T>(parser: LineParser<T>): LineParser<T> {
  let step = parser.next();
  while (!step.done) {
    const line = yield;
    if (line?.length !== 0) step = parser.next(line);
  }
  return step.value;
}

/** Reads an EXTRACT or QAOUT file in either layout. */
export function readSourceFile<P extends SourcePathway>(
  file: TextFile,
  pathway: P,
  deckDates: Period | undefined,
): Promise<SourceFile<P>> {
  function* parse(): LineParser<SourceFile<P>> {
    let first = yield;
    while (first?.length === 0) first = yield;
    const read = yield* first && isNamedFile(first)
      ? readNamed(first, file.name, pathway)
      : readScaled(first, file, pathway, deckDates);
    if (read.records.length === 0)
      throw inputError('E62', { file: file.name }, 'The file has no observations. Run the stage that writes it again.');
    return read as SourceFile<P>;
  }
  return parseStageFile(file, parse(), pathway === 'ONSITE');
}
