/** The UPPERAIR pathway: the soundings of one station, or of two. */
import type { SoundingFormatName } from '../archives/formats.ts';
import { SOUNDING_FORMATS } from '../archives/formats.ts';
import type { Modifications } from '../quality/modify.ts';
import { SOUNDING_RANGES } from '../quality/ranges.ts';
import { keysOf } from '../text/keys.ts';
import type { UsualChecks } from './checks.ts';
import type { Section } from './section.ts';
import type { ArchiveData, Purpose, Source } from './source.ts';
import { checkArchive, checkSequel, formatOn, noteBlocking, readSource } from './source.ts';
import type { Statement } from './statements.ts';

export interface SoundingSource extends Source {
  readonly archive: ArchiveData<SoundingFormatName> | undefined;
  readonly modify: Modifications | undefined;
}

export const SOUNDING_CHECKS: UsualChecks = { ranges: SOUNDING_RANGES, audited: [], missingCodes: [-99999, 999999] };

/** The second station has these keywords of its own, with a 2 after them. It shares XDATES with the first. */
const OWN_KEYWORDS = ['DATA', 'EXTRACT', 'QAOUT', 'LOCATION', 'MODIFY', 'AUDIT', 'RANGE', 'NO_MISSING'];

/** Without a word that names one, all are made. */
function modifications({ words }: Statement): Modifications {
  const named = words
    .map((word) => word.toUpperCase())
    .filter((word) => ['DELMAND', 'CALMDIR', 'SUB_TTTD', 'ALL'].includes(word));
  const has = (word: string): boolean => named.length === 0 || named.includes('ALL') || named.includes(word);
  return { dropsLevels: has('DELMAND'), clearsCalms: has('CALMDIR') };
}

function readStation(section: Section, purpose: Purpose): SoundingSource {
  const format = section.one('DATA', (statement) => {
    const name = formatOn(statement, keysOf(SOUNDING_FORMATS));
    if (statement.words.length > 2) noteBlocking(section, statement, 'W04');
    return name;
  });
  const source = readSource(section, 'UPPERAIR', SOUNDING_CHECKS);
  const modify = section.one('MODIFY', modifications);
  checkArchive(section, source, format, purpose);
  checkSequel(section, source, purpose);
  const { data: file, station } = source;
  return { ...source, archive: file && format && station && { file, format, station }, modify };
}

export function readSoundingSource(section: Section, purpose: Purpose): SoundingSource {
  return readStation(section.with(section.statements.filter(({ keyword }) => !keyword.endsWith('2'))), purpose);
}

export function readSecondSoundingSource(section: Section, purpose: Purpose): SoundingSource | undefined {
  if (!OWN_KEYWORDS.some((keyword) => section.has(`${keyword}2`))) return undefined;
  if (purpose.sequel === 'merge')
    section.log.tell('E02', section.place, 'A merge file has no room for a second sounding station. Use decks of two stages.');
  return readStation(section.numbered(OWN_KEYWORDS, '2'), purpose);
}
