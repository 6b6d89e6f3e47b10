/** The SURFACE pathway: an airport's hourly reports, and its one-minute winds. */

import type { SurfaceFormatName } from '../archives/formats.ts';
import { SURFACE_FORMATS } from '../archives/formats.ts';
import { SURFACE_RANGES } from '../quality/ranges.ts';
import { keysOf } from '../text/keys.ts';
import type { UsualChecks } from './checks.ts';
import type { Section } from './section.ts';
import type { ArchiveData, Purpose, Source } from './source.ts';
import { checkArchive, checkSequel, formatOn, noteBlocking, readSource } from './source.ts';
import type { FileName } from './values.ts';
import { fileName, mistake } from './values.ts';

export interface AirportSource extends Source {
  readonly archive: (ArchiveData<SurfaceFormatName> & AirportFormat) | undefined;
  /** AERMINUTE's file, on ASOS1MIN. */
  readonly oneMinute: FileName | undefined;
}

interface AirportFormat {
  readonly format: SurfaceFormatName;
  /** DATA says that every report is from ASOS. */
  readonly declaredAsos: boolean;
}

export const AIRPORT_CHECKS: UsualChecks = {
  ranges: SURFACE_RANGES,
  audited: ['TMPD', 'WDIR', 'WSPD'],
  missingCodes: [-9999, 99999],
};

export function readAirportFormat(section: Section): AirportFormat | undefined {
  return section.one('DATA', (statement) => {
    const format = formatOn(statement, keysOf(SURFACE_FORMATS));
    const extras = statement.words.slice(2).map((extra) => extra.toUpperCase());
    const declaredAsos = extras.includes('ASOS');
    if (declaredAsos && format !== 'ISHD' && format !== 'GHCN')
      throw mistake(statement, 'DATA takes ASOS with the formats ISHD and GHCN alone. Remove it.');
    if (extras.length > (declaredAsos ? 1 : 0)) noteBlocking(section, statement, extras.length === 1 ? 'W06' : 'W04');
    return { format, declaredAsos };
  });
}

export function readAirportSource(section: Section, purpose: Purpose): AirportSource {
  const given = readAirportFormat(section);
  const source = readSource(section, 'SURFACE', AIRPORT_CHECKS);
  const oneMinute = section.one('ASOS1MIN', fileName);
  checkArchive(section, source, given?.format, purpose);
  checkSequel(section, source, purpose);
  if (purpose.sequel === 'none' && section.has('ASOS1MIN')) {
    const text = 'ASOS1MIN has no effect in this deck. Check that the deck that reads the QAOUT files names it too.';
    section.log.tell('W06', section.place, text);
  }
  const { data: file, station } = source;
  return { ...source, archive: file && given && station && { file, station, ...given }, oneMinute };
}
