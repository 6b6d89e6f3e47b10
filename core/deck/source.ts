/** What a deck says of any source of observations, whatever its kind, and the checks that all kinds share. */

import type { FormatName } from '../archives/formats.ts';
import { FORMATS } from '../archives/formats.ts';
import type { Station } from '../observations/station.ts';
import type { Checks } from '../quality/ranges.ts';
import type { UsualChecks } from './checks.ts';
import { readChecks } from './checks.ts';
import { checkClock, location } from './location.ts';
import type { Section } from './section.ts';
import type { Statement } from './statements.ts';
import type { Dates, FileName } from './values.ts';
import { choice, dates, fileName } from './values.ts';

export type SourcePathway = 'UPPERAIR' | 'SURFACE' | 'ONSITE';

export interface Source {
  readonly pathway: SourcePathway;
  readonly statements: readonly Statement[];
  /** The files on DATA, EXTRACT and QAOUT. */
  readonly data: FileName | undefined;
  readonly extract: FileName | undefined;
  readonly assessed: FileName | undefined;
  readonly dates: Dates | undefined;
  readonly station: Station | undefined;
  readonly checks: Checks;
}

/** An archive, with all that is needed to read it. */
export interface ArchiveData<Format> {
  readonly file: FileName;
  readonly format: Format;
  readonly station: Station;
}

/** What a deck does with its sources after stage 1. */
export interface Purpose {
  /** It merges them into a file, prepares AERMOD's files from them, or does neither. */
  readonly sequel: 'merge' | 'prepare' | 'none';
  readonly hasMetprep: boolean;
}

/** Where a keyword comes twice, as a header's and then a deck's, the later one holds. */
export function readSource(section: Section, pathway: SourcePathway, usual: UsualChecks): Source {
  const checks = readChecks(section, usual);
  const data = section.one('DATA', fileName);
  return {
    pathway,
    statements: section.statements,
    data,
    // Where DATA is wrong, EXTRACT must not pass for an input that is missing.
    extract: section.has('DATA') && !data ? undefined : section.one('EXTRACT', fileName),
    assessed: section.one('QAOUT', fileName),
    dates: section.one('XDATES', dates),
    station: section.one('LOCATION', location),
    checks,
  };
}

/** The format on DATA, which may stand within a longer word. */
export function formatOn<Format extends string>(statement: Statement, formats: readonly Format[]): Format {
  const word = statement.words[1]?.toUpperCase() ?? '';
  return formats.find((name) => word.includes(name)) ?? choice(statement, 1, 'format', formats);
}

export function noteBlocking({ log }: Section, { place }: Statement, code: string): void {
  log.note(code, `Line ${place.line}: DATA no longer needs a blocking factor or a data type`);
}

/** A deck that goes on to AERMOD's files needs no stage files. */
export function unlessDirect({ sequel }: Purpose, ...keywords: string[]): string[] {
  return sequel === 'prepare' ? [] : keywords;
}

/** Checks that stage 1 has all that it needs to read an archive, or to assess an extract file. */
export function checkArchive(section: Section, { station }: Source, format: FormatName | undefined, purpose: Purpose): void {
  if (section.has('DATA')) {
    section.require('to extract', ...unlessDirect(purpose, 'EXTRACT', 'XDATES'), 'LOCATION');
    if (station && format) checkClock(section, station, format === 'ISHD' ? 'ISD' : format, FORMATS[format].clock);
  } else if (section.has('EXTRACT')) section.require('to assess an extract file', ...unlessDirect(purpose, 'QAOUT'));
}

/** Checks that a source has some work, and that what follows stage 1 can find its observations. */
export function checkSequel(section: Section, { pathway }: Source, { sequel, hasMetprep }: Purpose): void {
  const { statements, log, place } = section;
  const hasInput = section.has('DATA') || section.has('EXTRACT');
  if (sequel === 'none') {
    if (!hasInput && !hasMetprep && statements.length > 0)
      log.tell('E12', place, `${pathway} has nothing to do. Add DATA, or add a MERGE or METPREP pathway.`);
  } else if (!(sequel === 'prepare' && hasInput) && statements.some(({ keyword }) => keyword !== 'ASOS1MIN'))
    section.require(`to ${sequel}`, 'QAOUT');
}
