/** AERMINUTE's control file, read and checked. */
import { type DeckLine, MOST_ERRORS, type Statement } from '../deck/statements.ts';
import { choice, type Dates, type FileName, fileName, mistake, wholeNumber } from '../deck/values.ts';
import { LIMITS } from '../limits.ts';
import type { Log } from '../messages/log.ts';
import { dayNumber } from '../observations/calendar.ts';
import { OUTPUTS, Outline, statementsOf } from './outline.ts';

export interface MinutesControl {
  /** Whole months. */
  readonly period: Dates;
  /** Undefined if the ice-free sensor had not come by the period's end. */
  readonly iceFreeDay: number | undefined;
  readonly oneMinuteFiles: readonly FileName[];
  readonly fiveMinuteFiles: readonly FileName[];
  /** ISD files, whose reports are set beside the minutes. */
  readonly reportFiles: readonly FileName[];
  readonly outputs: {
    readonly hours: FileName;
    readonly log: FileName;
    readonly rejected: FileName;
    readonly summary: FileName | undefined;
    readonly reports: FileName | undefined;
    readonly substitutes: FileName | undefined;
    readonly bothKinds: FileName | undefined;
  };
}

function readPeriod(statement: Statement): Dates {
  if (statement.words.length !== 4) throw mistake(statement, 'Write the first and last month as in: STARTEND 1 2019 12 2019.');
  const month = (index: number): number => wholeNumber(statement, index, 'a month', 1, 12);
  const year = (index: number): number => wholeNumber(statement, index, 'a year', 1990, 2299);
  const first = dayNumber(year(1), month(0), 1);
  const last = dayNumber(year(3) + Math.floor(month(2) / 12), (month(2) % 12) + 1, 1) - 1;
  if (last < first) throw mistake(statement, 'STARTEND ends before it starts. Put the earlier month first.');
  if (last - first >= LIMITS.jobYears * 365.25)
    throw mistake(statement, `STARTEND spans more than ${LIMITS.jobYears} years. Split the job.`);
  return { first, last, place: statement.place };
}

function readIceFreeDay(statement: Statement): number | undefined {
  if (choice(statement, 0, 'answer', ['Y', 'N']) === 'N') return undefined;
  const usage = 'Write the month, day and year on which the ice-free sensor came, as in: IFWGROUP Y 5 28 2009.';
  if (statement.words.length !== 4) throw mistake(statement, usage);
  const month = wholeNumber(statement, 1, 'the month', 1, 12);
  const day = dayNumber(wholeNumber(statement, 3, 'the year', 1990, 2299), month, wholeNumber(statement, 2, 'the day', 1, 31));
  if (Number.isNaN(day)) throw mistake(statement, `There is no such day. ${usage}`);
  return day;
}

/** A name runs to the end of its line, so it may hold blanks without quotes. */
function fileIn(statement: Statement, text: string, keyword: string): FileName {
  return fileName({ ...statement, keyword, words: [/^"([^"]*)/.exec(text)?.[1] ?? text] });
}

function readList({ lists }: Outline, keyword: string, log: Log): FileName[] {
  const files = new Map<string, FileName>();
  for (const statement of lists.get(keyword) ?? []) {
    log.attempt(() => {
      const file = fileIn(statement, statement.text, keyword);
      const earlier = files.get(file.name);
      if (earlier) throw mistake(statement, `${file.name} is listed already, on line ${earlier.place.line}. Remove one.`);
      files.set(file.name, file);
    });
  }
  return [...files.values()];
}

function checkPresence(name: string, { statements, lists }: Outline, log: Log): void {
  const hasFiles = (keyword: string): boolean => (lists.get(keyword)?.length ?? 0) > 0;
  const lacks = (text: string): void => log.tell('E12', { file: name }, text);
  if (!statements.has('STARTEND')) lacks('The period is not given. Add a line such as: STARTEND 1 2019 12 2019.');
  if (!statements.has('IFWGROUP')) lacks('The ice-free sensor is not given. Add IFWGROUP N, or IFWGROUP Y month day year.');
  if (!hasFiles('DATAFILE') && !hasFiles('DAT5FILE')) lacks('No minute files are listed. List them under DATAFILE or DAT5FILE.');
  if (!statements.has('HOURFILE')) lacks('The result has no name. Add HOURFILE and a name under OUTFILES.');
  for (const [output, input] of Object.entries({ COMPFILE: 'SURFDATA', SUB5FILE: 'DAT5FILE', '1_5_FILE': 'DAT5FILE' })) {
    const place = statements.get(output)?.place;
    if (place && !hasFiles(input))
      log.tell('E12', place, `${output} needs files under ${input}. List some, or remove this line.`);
  }
  const reports = statements.get('SURFDATA');
  if (reports && hasFiles('SURFDATA') && !statements.has('COMPFILE'))
    log.tell('W12', reports.place, 'SURFDATA has no effect without COMPFILE. Add that under OUTFILES.');
}

/** Mistakes go to the log, and then there is no result. */
export function parseMinutesControl(name: string, lines: readonly DeckLine[], log: Log): MinutesControl | undefined {
  const outline = new Outline();
  for (const statement of statementsOf(lines)) if (log.messages.length < MOST_ERRORS) log.attempt(() => outline.add(statement));
  log.attempt(() => outline.end());
  if (!log.failed) checkPresence(name, outline, log);
  const read = <T>(keyword: string, reader: (statement: Statement) => T): T | undefined => {
    const statement = outline.statements.get(keyword);
    return statement && log.attempt(() => reader(statement));
  };
  const [hours, summary, reports, substitutes, bothKinds] = OUTPUTS.map((keyword) =>
    read(keyword, (statement) => fileIn(statement, statement.text.replace(/^\S+\s*/, ''), keyword)),
  );
  const period = read('STARTEND', readPeriod);
  const iceFreeDay = read('IFWGROUP', readIceFreeDay);
  const oneMinuteFiles = readList(outline, 'DATAFILE', log);
  const fiveMinuteFiles = readList(outline, 'DAT5FILE', log);
  const reportFiles = reports ? readList(outline, 'SURFDATA', log) : [];
  if (log.failed || !period || !hours) return undefined;
  const beside = (ending: string): FileName => ({ ...hours, name: hours.name.replace(/(?<=[^/])\.[^./]*$/, '') + ending });
  return {
    period,
    iceFreeDay: iceFreeDay !== undefined && iceFreeDay <= period.last ? iceFreeDay : undefined,
    oneMinuteFiles,
    fiveMinuteFiles,
    reportFiles,
    outputs: { hours, log: beside('.minutes.log'), rejected: beside('.rejected.txt'), summary, reports, substitutes, bothKinds },
  };
}
