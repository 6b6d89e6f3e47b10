/** What a stage file's header says of the source that its records come from. */

import type { SurfaceFormatName } from '../../archives/formats.ts';
import { AIRPORT_CHECKS, readAirportFormat } from '../../deck/airport-source.ts';
import type { UsualChecks } from '../../deck/checks.ts';
import { Section } from '../../deck/section.ts';
import { SOUNDING_CHECKS } from '../../deck/sounding-source.ts';
import type { Source, SourcePathway } from '../../deck/source.ts';
import { readSource } from '../../deck/source.ts';
import type { Statement } from '../../deck/statements.ts';
import { readTowerLayout } from '../../deck/tower-layout.ts';
import { TOWER_CHECKS } from '../../deck/tower-source.ts';
import { Log } from '../../messages/log.ts';
import { inputError } from '../../messages/message.ts';
import type { Station } from '../../observations/station.ts';
import type { TowerLayout } from '../../tower/layout.ts';
import type { Header } from './header.ts';
import { statementsOf } from './header.ts';

export interface SourceDescription extends Pick<Source, 'pathway' | 'statements' | 'dates' | 'checks'> {
  readonly station: Station;
}

export interface AirportDescription extends SourceDescription {
  /** Of the archive. A named file does not say. */
  readonly format: SurfaceFormatName | undefined;
}

export interface TowerDescription extends SourceDescription {
  readonly layout: TowerLayout;
}

/** Reads a header, with a deck's statements on top. It gives undefined if the header has no station for the source. */
export type Describer<D> = (header: Header, file: string, extra?: readonly Statement[]) => D | undefined;

function describer<More>(
  pathway: SourcePathway,
  usual: UsualChecks,
  readMore: (section: Section, source: Source) => More,
): Describer<SourceDescription & More> {
  return (header, file, extra = []) => {
    const log = new Log();
    const marked = header.filter((line) => line.pathway === pathway && '@$'.includes(line.mark));
    const all = [...statementsOf(marked, log), ...extra];
    // Of several LOCATION statements EPA's program keeps the first, though of any other keyword it keeps the last.
    const firstLocation = all.find(({ keyword }) => keyword === 'LOCATION');
    const statements = all.filter((statement) => statement.keyword !== 'LOCATION' || statement === firstLocation);
    const section = new Section(pathway, { file }, statements, log);
    const source = readSource(section, pathway, usual);
    const { station, dates, checks } = source;
    const description = station && { pathway, statements, station, dates, checks, ...readMore(section, source) };
    if (log.failed) throw log.errors();
    return description;
  };
}

export const describeSoundings: Describer<SourceDescription> = describer('UPPERAIR', SOUNDING_CHECKS, () => ({}));

export const describeAirport: Describer<AirportDescription> = describer('SURFACE', AIRPORT_CHECKS, (section) => ({
  format: readAirportFormat(section)?.format,
}));

export const describeTower: Describer<TowerDescription> = describer('ONSITE', TOWER_CHECKS, (section, { checks }) => {
  const layout = readTowerLayout(section, checks);
  if (layout) return { layout };
  if (section.log.failed) throw section.log.errors();
  throw inputError('E20', section.place, 'The header has no READ and FORMAT. Run the stage that writes the file again.');
});
