/** FREQ_SECT and SECTOR. */
import type { Statement } from '../../deck/statements.ts';
import { choice, mistake, number, wholeNumber } from '../../deck/values.ts';
import type { Log } from '../../messages/log.ts';
import { plural } from '../../messages/message.ts';
import { type Sector, widthOf } from '../site/site.ts';

const FLAGS = ['AP', 'NONAP', 'LOWZ0', 'HIGHZ0'] as const;
const VARYING = ['VARYAP', 'VARYZ0'] as const;
/** Where the first of so many equal sectors starts, when none is given. */
const DEFAULT_STARTS: Readonly<Record<number, number>> = { 1: 0, 8: 337.5, 12: 0, 16: 348.75 };
/** Bounds are written with two decimals. */
const SLACK = 0.005;

function isAirport(flag: string): boolean {
  return flag === 'AP' || flag === 'LOWZ0';
}

function equalSectors(count: number, first: number, airport: boolean): Sector[] {
  const width = 360 / count;
  return Array.from({ length: count }, (_, index) => {
    const start = (first + index * width) % 360;
    return { start, end: (start + width) % 360 || 360, airport };
  });
}

/** `airport` is undefined where each sector has its own flag. */
function readSector(statement: Statement, airport: boolean | undefined, leastWidth: number, log: Log): Sector {
  const bounds = { start: number(statement, 1, 'the start', 0, 360), end: number(statement, 2, 'the end', 0, 360) };
  const own = statement.words.length > 3 ? isAirport(choice(statement, 3, 'flag', FLAGS)) : airport;
  if (own === undefined) throw mistake(statement, 'Under VARYAP each sector needs its own flag. Add AP or NONAP.');
  if (airport !== undefined && own !== airport)
    log.tell('W06', statement.place, "The sector's flag has no effect, since FREQ_SECT gives one for all. Write VARYAP there.");
  if (widthOf(bounds) < leastWidth - SLACK)
    throw mistake(statement, `The sector is narrower than ${leastWidth} degrees. Widen it, or join it to a neighbour.`);
  return { ...bounds, airport: airport ?? own };
}

function checkNumbers(frequency: Statement, statements: readonly Statement[], count: number): void {
  const seen = new Set<number>();
  for (const statement of statements) {
    const own = wholeNumber(statement, 0, "the sector's number", 1, count);
    if (seen.has(own)) throw mistake(statement, `Sector ${own} is given twice. Number the sectors from 1 to ${count}.`);
    seen.add(own);
  }
  if (seen.size < count)
    throw mistake(frequency, `FREQ_SECT asks for ${plural(count, 'sector')}, but SECTOR gives ${seen.size}. Give each its line.`);
}

/** The user's sectors come in order of their starts, as AERSURFACE numbers them. */
export function readSectors(frequency: Statement, statements: readonly Statement[], log: Log): Sector[] {
  const count = wholeNumber(frequency, 1, 'the number of sectors', 1, 16);
  if (count > 12 && count < 16) throw mistake(frequency, `There may be 1 to 12 sectors, or 16, but not ${count}.`);
  const flag = choice(frequency, 2, 'flag', [...FLAGS, ...VARYING]);
  const airport = flag.startsWith('VARY') ? undefined : isAirport(flag);
  const first = DEFAULT_STARTS[count];
  if (statements.length === 0 && first !== undefined && airport !== undefined) return equalSectors(count, first, airport);
  checkNumbers(frequency, statements, count);
  const given = statements
    .map((statement) => ({ statement, sector: readSector(statement, airport, count === 16 ? 22.5 : 30, log) }))
    .sort((one, other) => one.sector.start - other.sector.start);
  for (const [index, { statement, sector }] of given.entries()) {
    const before = given.at(index - 1) ?? { statement, sector };
    const gap = Math.abs(sector.start - before.sector.end) % 360;
    if (gap < SLACK) continue;
    const ends = `sector ${before.statement.words[0]} ends at ${before.sector.end}`;
    throw mistake(statement, `Sector ${statement.words[0]} starts at ${sector.start}, but ${ends}. Make them meet.`);
  }
  return given.map(({ sector }) => sector);
}
