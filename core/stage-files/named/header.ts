/** The header of the two-stage versions' EXTRACT and QAOUT files. It is read as the statements that would say the same. */

import { roundedCoordinates } from '../../deck/location.ts';
import type { SourcePathway } from '../../deck/source.ts';
import type { Place } from '../../messages/message.ts';
import { calendarDate, type Period } from '../../observations/calendar.ts';
import type { Rules } from '../../rules.ts';
import { BadRecord, type Line } from '../../text/line.ts';
import type { LineParser } from '../../text/lines.ts';
import { isPresent } from '../../text/numbers.ts';
import { fixed } from '../../text/writer.ts';
import { LEVEL_VARIABLES } from '../../tower/variables.ts';
import { PRODUCT } from '../../version.ts';
import type { FileKind } from '../common/contents.ts';
import type { SourceDescription } from '../common/description.ts';
import type { HeaderLine } from '../common/header.ts';
import { isRemark } from '../common/remarks.ts';
import { nextLine } from '../common/stamps.ts';

const REMARK_MARK = ' | ';
const MOST_LINES = 20_000;
const FIRST_LINE = /^AERMET\s+(?:VERSION\s+)?(\d{5})/i;

/** A tower's variable that has levels ends in NN here. */
export function columnName(variable: string): string {
  return Object.hasOwn(LEVEL_VARIABLES, variable) ? `${variable}NN` : variable;
}

function dateWords(day: number): string {
  const { year, month, dayOfMonth } = calendarDate(day);
  return [year, month, dayOfMonth].map((part) => String(part).padStart(2, '0')).join(' ');
}

/** The lines down to the last RANGE. `others` go before the dates. EPA's program passes over the first line alone, so that has the remarks. */
export function namedHeader(
  source: SourceDescription,
  dates: Period,
  kind: FileKind,
  rules: Rules,
  others: readonly string[],
  remarks: readonly string[],
): string[] {
  const { station } = source;
  const [latitude, longitude] = roundedCoordinates(station);
  const elevation = isPresent(station.elevation) ? fixed(station.elevation, 5, 3) : '';
  const changed = source.statements.filter(({ keyword }) => keyword === 'RANGE').map(({ words }) => words[0]?.toUpperCase());
  const ranges = Object.entries(source.checks.ranges)
    .filter(([name]) => changed.includes(name) || changed.includes(columnName(name)))
    .map(([name, { lower, inclusive, upper, missing }]) => {
      const [least, most, code] = [lower, upper, missing].map((bound) => String(bound).padStart(5));
      return `RANGE ${columnName(name)} ${least} ${inclusive ? '<=' : '< '}   ${most}  ${code}`;
    });
  return [
    [`AERMET ${source.pathway === 'ONSITE' ? 'VERSION ' : ''}${rules.version} written by ${PRODUCT}`, ...remarks].join(
      REMARK_MARK,
    ),
    `LOCATION ${station.id.padEnd(8)} ${latitude.padStart(8)}   ${longitude.padStart(9)}  ${station.clockShift} ${elevation}`.trimEnd(),
    `FILE TYPE: ${kind}`,
    ...others,
    `DATES ${dateWords(dates.first)} ${dateWords(dates.last)}`,
    ...ranges,
  ];
}

export function isNamedFile(first: Line | undefined): boolean {
  return FIRST_LINE.test(first?.toString().trim() ?? '');
}

export interface NamedHeader {
  readonly program: number;
  readonly pathway: SourcePathway;
  readonly header: HeaderLine[];
  /** The names of the values in a row. */
  readonly columns: readonly string[];
  /** Of the row of names. */
  readonly place: Place;
  /** The first and last level of a tower's variables, by their names here. */
  readonly levels: ReadonlyMap<string, readonly [first: number, last: number]>;
}

/** The clock shift may be left out, and an elevation that is not known is written as a code. */
function locationStatement([id, latitude, longitude, ...rest]: readonly string[]): string {
  const [shift = '0', elevation] = rest[0]?.includes('.') ? ['0', ...rest] : rest;
  return `LOCATION ${id} ${latitude} ${longitude} ${shift} ${Number(elevation) > -999 ? elevation : ''}`;
}

/** Reads down to the row of column names. */
export function* readNamedHeader(first: Line, file: string): LineParser<NamedHeader> {
  const program = Number(FIRST_LINE.exec(first.toString().trim())?.[1]);
  const remarks = first.toString().split(REMARK_MARK).filter(isRemark);
  const lines = remarks.map((text): Omit<HeaderLine, 'pathway'> => ({ mark: ' ', text, place: { file, line: first.number } }));
  const levels = new Map<string, readonly [number, number]>();
  for (let line = nextLine(yield); line.number < MOST_LINES; line = nextLine(yield)) {
    const [keyword = '', ...words] = line.toString().toUpperCase().trim().split(/\s+/);
    const place = { file, line: line.number };
    if (keyword === 'LOCATION') lines.push({ mark: '@', text: locationStatement(words), place });
    else if (keyword === 'DATES')
      lines.push({ mark: ' ', text: `XDATES ${words.slice(0, 3).join('/')} TO ${words.slice(3).join('/')}`, place });
    else if (['RANGE', 'THRESHOLD', 'DELTA_TEMP'].includes(keyword))
      lines.push({ mark: '$', text: `${keyword} ${words.join(' ').replace(/^(\w\w)NN /, '$1 ')}`, place });
    else if (words[0] === 'FIRST-LAST') levels.set(keyword, [Number(words[2]), Number(words[3])]);
    else if (keyword === 'OVERWATER') lines.push({ mark: '$', text: 'DATA WATER OW', place });
    else if (keyword === 'DATE') {
      const pathway: SourcePathway = words[0] === 'SND' ? 'UPPERAIR' : words[1] === 'ASOS' ? 'SURFACE' : 'ONSITE';
      const header = [{ mark: '%', text: pathway }, ...lines].map((entry) => ({ ...entry, pathway }));
      return { program, pathway, header, columns: words.slice(pathway === 'UPPERAIR' ? 3 : 2), place, levels };
    }
  }
  throw new BadRecord('it has no row of column names');
}
