/** Surface characteristics may differ from year to year: AERSURF and FREQ_SECT then come several times, each with its years. */
import type { Log } from '../messages/log.ts';
import { excerpt, type Place } from '../messages/message.ts';
import type { Position } from '../observations/station.ts';
import { isPresent, MISSING, parseNumber } from '../text/numbers.ts';
import { Section } from './section.ts';
import { readSite, type Site, type SiteSuffix, siteKeywords } from './site.ts';
import { type DeckLine, parseStatements, type Statement } from './statements.ts';
import { type FileName, fileName, mistake } from './values.ts';

export interface ForYears<T> {
  /** Undefined stands for every year. */
  readonly years: ReadonlySet<number> | undefined;
  readonly given: T;
  readonly place: Place;
}

function yearsOf(statement: Statement, from: number): Set<number> | undefined {
  const years = statement.words.slice(from).flatMap((word) => {
    const [, first, last = first] = /^(\d{4})(?:-(\d{4}))?$/.exec(word) ?? [];
    if (Number(last) >= Number(first))
      return Array.from({ length: Number(last) - Number(first) + 1 }, (_, index) => Number(first) + index);
    const cure = from === 1 ? ' Put a name with spaces in double quotes.' : '';
    throw mistake(
      statement,
      `On ${statement.keyword}, ${excerpt(word)} is not a year, such as 2020, or a span, such as 2016-2020.${cure}`,
    );
  });
  return years.length > 0 ? new Set(years) : undefined;
}

/** Reads each statement with its years, and refuses one that shares a year with an earlier one. */
function eachWithYears<T>(
  section: Section,
  keyword: string,
  from: number,
  read: (statement: Statement) => T | undefined,
): ForYears<T>[] {
  const sets: ForYears<T | undefined>[] = [];
  section.each(keyword, (statement) => {
    const years = yearsOf(statement, from);
    const earlier = sets.find((other) => !years || !other.years || [...years].some((year) => other.years?.has(year)));
    if (earlier)
      throw mistake(
        statement,
        `There is a ${keyword} for these years already, on line ${earlier.place.line}. Remove one, or give each its own years.`,
      );
    sets.push({ years, given: read(statement), place: statement.place });
  });
  return sets.filter((set): set is ForYears<T> => set.given !== undefined);
}

/** Where there are several, each FREQ_SECT owns the SECTOR and SITE_CHAR statements up to the next. */
function readSites(section: Section, suffix: SiteSuffix): ForYears<Site>[] {
  const [keyword] = siteKeywords(suffix);
  const { statements } = section;
  const heads = statements.filter((statement) => statement.keyword === keyword);
  section.require('for the surface characteristics', keyword);
  return eachWithYears(section, keyword, 2, (head) => {
    const next = heads[heads.indexOf(head) + 1];
    const own = statements.slice(head === heads[0] ? 0 : statements.indexOf(head), next && statements.indexOf(next));
    return readSite(section.with(own), suffix);
  });
}

export function readSitesOrFiles(section: Section, suffix: SiteSuffix, isNeeded: boolean): ForYears<Site | FileName>[] {
  const inDeck = siteKeywords(suffix).some((keyword) => section.has(keyword));
  if (!section.has(`AERSURF${suffix}`)) return inDeck || isNeeded ? readSites(section, suffix) : [];
  return eachWithYears(section, `AERSURF${suffix}`, 1, (statement) => {
    if (inDeck)
      throw mistake(statement, `AERSURF${suffix} takes the place of ${siteKeywords(suffix).join(', ')}. Keep one or the other.`);
    return fileName(statement);
  });
}

function centreOf(lines: readonly DeckLine[]): Position | undefined {
  const [latitude = MISSING, longitude = MISSING] = ['Latitude', 'Longitude'].map((word) => {
    const text = lines.find((line) => line.text.includes(`Center ${word}`))?.text ?? '';
    return parseNumber(text.slice(text.lastIndexOf(':') + 1).trim());
  });
  return isPresent(latitude + longitude) ? { latitude, longitude } : undefined;
}

/** Reads a file that AERSURFACE or MMIF wrote. It may spell its keywords as either set. */
export function readSiteFile(file: string, lines: readonly DeckLine[], log: Log): ForYears<Site>[] {
  const { statements, refused } = parseStatements(lines, log, 'METPREP');
  const section = new Section('METPREP', { file }, statements, log, refused);
  const suffix = section.has('FREQ_SECT2') && !section.has('FREQ_SECT') ? '2' : '';
  const stray = statements.find(({ keyword }) => !siteKeywords(suffix).includes(keyword));
  if (stray)
    section.log.tell(
      'E03',
      stray.place,
      `${stray.keyword} does not belong in this file. Keep only ${siteKeywords(suffix).join(', ')}.`,
    );
  const mmif = lines.findLast(({ text }) => /^\s*\*\*.*MMIF/.test(text))?.text;
  const mmifVersion = mmif === undefined ? undefined : (/VERSION[ -~]*/.exec(mmif)?.[0].trim() ?? '');
  const centre = centreOf(lines);
  const remarks = { ...(mmifVersion !== undefined && { mmifVersion }), ...(centre && { centre }) };
  return readSites(section, suffix).map((set) => ({ ...set, given: { ...set.given, ...remarks } }));
}
