/** The header of a stage file repeats the statements that made it. Later stages read the marked ones again. */

import { findKeyword, isPathway } from '../../deck/keywords.ts';
import { formatLocation, location } from '../../deck/location.ts';
import { parseStatements, type Statement } from '../../deck/statements.ts';
import { dates, formatDates } from '../../deck/values.ts';
import { Log } from '../../messages/log.ts';
import { inputError, type Pathway, type Place } from '../../messages/message.ts';
import type { Period } from '../../observations/calendar.ts';
import { calendarDate, middleYear } from '../../observations/calendar.ts';
import type { Rules } from '../../rules.ts';
import type { Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { linesToBytes } from '../../text/writer.ts';
import { PRODUCT } from '../../version.ts';

export interface HeaderLine {
  /** % starts a pathway, @ and $ mark a statement that is read again, and a blank one that is not. */
  readonly mark: string;
  readonly pathway: Pathway;
  readonly text: string;
  readonly place?: Place;
}

export type Header = readonly HeaderLine[];

/** What EPA's program reads of a line, less the marks and the indent. */
const LINE_WIDTH = 124;
const MOST_LINES = 20_000;

/** A statement in words that EPA's program reads too, however the deck spelt it. */
function plainWords(statement: Statement): string[] {
  const { keyword, words, text } = statement;
  if (keyword === 'XDATES') return [formatDates(dates(statement))];
  if (keyword === 'LOCATION') return [formatLocation(location(statement))];
  if (keyword === 'FORMAT')
    return [
      `${words[0]}  ${text
        .replace(/^\S+?[\s,]+\S+?[\s,]+|["'\s]/g, '')
        .replace(/^\*$/, 'FREE')
        .toUpperCase()}`,
    ];
  if (!findKeyword(statement.pathway, keyword)?.usage.startsWith('file')) {
    const perLine = keyword === 'READ' || keyword === 'OSHEIGHTS' ? 15 : words.length;
    const [start, rest] = keyword === 'READ' ? [words.slice(0, 1), words.slice(1)] : [[], words];
    const count = Math.max(1, Math.ceil(rest.length / Math.max(perLine, 1)));
    return Array.from({ length: count }, (_, index) =>
      [...start, ...rest.slice(index * perLine, (index + 1) * perLine)].join(' ').toUpperCase(),
    );
  }
  const name = (words[0] ?? '').replace(/[^ -~]|"/g, '?').slice(-90);
  return [[/[ ,]|^\*/.test(name) ? `"${name}"` : name, ...words.slice(1).map((word) => word.toUpperCase())].join('  ')];
}

export function headerOf(pathway: Pathway, statements: readonly Statement[]): HeaderLine[] {
  const lines = statements.flatMap((statement) => {
    const mark = findKeyword(pathway, statement.keyword)?.mark ?? ' ';
    return plainWords(statement).map((words) => ({
      mark,
      pathway,
      text: `${statement.keyword.padEnd(9)} ${words}`.trim(),
      place: statement.place,
    }));
  });
  return [{ mark: '%', pathway, text: pathway }, ...lines];
}

/** `inherited` lines come from the files that a merge file was made of. */
export function writeHeader(own: Header, title: string, rules: Rules, inherited: Header = []): Uint8Array[] {
  const format = ({ mark, text }: HeaderLine, origin: string): string =>
    mark === '%' ? `*%${origin}${text}` : `*${mark}${origin}   ${mark === ' ' ? text.slice(0, LINE_WIDTH) : text}`;
  return linesToBytes([
    `*    AERMET Version  ${rules.version}, written by ${PRODUCT}`,
    ...inherited.map((line) => format(line, 'A')),
    ...own.map((line) => format(line, ' ')),
    `*** EOH: END OF ${title} HEADERS`,
  ]);
}

/** Returns the header, the version of the program that wrote it, and the line after it. */
export function* readHeader(
  first: Line | undefined,
  file: string,
): LineParser<{ header: Header; program: number | undefined; next: Line | undefined }> {
  const header: HeaderLine[] = [];
  let pathway: Pathway | undefined;
  let program: number | undefined;
  let line = first;
  for (; line && (line.length === 0 || line.character(1) === '*'); line = yield) {
    const [mark, text] = [line.character(2), line.toString().slice(3).trim()];
    const word = text.toUpperCase();
    program ??= Number(/^AERMET +VERSION +(\d{5})/.exec(word)?.[1]) || undefined;
    if (mark === '%' && isPathway(word)) pathway = word;
    const isStatement = pathway && '%@$ '.includes(mark) && (mark !== ' ' || !/^(AERMET V|\*|(SF|UA|OS) )/.test(word));
    if (pathway && isStatement && text !== '') header.push({ mark, pathway, text, place: { file, line: line.number } });
    if (line.number > MOST_LINES)
      throw inputError('E20', { file, line: line.number }, "The header is too long. Check that this is one of AERMET's files.");
  }
  return { header, program, next: line };
}

export function statementsOf(lines: Header, log: Log): Statement[] {
  return lines.flatMap(
    ({ pathway, text, place }) => parseStatements([{ text, place: place ?? { file: '' } }], log, pathway).statements,
  );
}

/** The last XDATES of a pathway. It tells the century of the file's two-digit years. */
export function datesInHeader(header: Header, pathway: Pathway): Period | undefined {
  const log = new Log();
  const [statement] = statementsOf(
    header.filter((line) => line.pathway === pathway && /^XDATES/i.test(line.text)).slice(-1),
    log,
  );
  return statement && log.attempt(() => dates(statement));
}

/** The year to which a file's first two-digit year is nearest. */
export function firstYear(header: Header, pathway: Pathway, deckDates: Period | undefined): number {
  const dates = datesInHeader(header, pathway);
  return dates ? calendarDate(dates.first).year : middleYear(deckDates);
}
