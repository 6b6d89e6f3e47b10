/** The ONSITE and PROG pathways: a tower's table, or a weather model's in its place. */

import type { Station } from '../observations/station.ts';
import type { TowerLayout } from '../tower/layout.ts';
import { measures } from '../tower/layout.ts';
import { LEVEL_VARIABLES, TOWER_RANGES } from '../tower/variables.ts';
import type { UsualChecks } from './checks.ts';
import { checkClock } from './location.ts';
import type { Section } from './section.ts';
import type { Purpose, Source } from './source.ts';
import { checkSequel, readSource, unlessDirect } from './source.ts';
import { readTowerLayout } from './tower-layout.ts';
import type { FileName } from './values.ts';

export interface TowerSource extends Source {
  readonly table: TowerData | undefined;
  /** The data are a weather model's, from the PROG pathway. */
  readonly prognostic: boolean;
}

/** A tower's own file, with all that is needed to read it. */
export interface TowerData {
  readonly file: FileName;
  readonly layout: TowerLayout;
  readonly station: Station;
}

export const TOWER_CHECKS: UsualChecks = {
  ranges: TOWER_RANGES,
  audited: ['TT', 'WD', 'WS'],
  missingCodes: [-999999, 9999999],
  allowsDecimals: true,
  levelled: Object.keys(LEVEL_VARIABLES),
};

function checkTable(section: Section, { station }: Source, layout: TowerLayout | undefined, purpose: Purpose): void {
  const threshold = !layout || measures(layout, 'WS') ? ['THRESHOLD'] : [];
  section.require('to read a tower', ...unlessDirect(purpose, 'QAOUT'), 'LOCATION', 'READ', 'FORMAT', ...threshold);
  if (!station) return;
  checkClock(section, station, 'the tower', 'either');
  if (Number.isNaN(station.elevation))
    section.log.note('W51', 'LOCATION gives no elevation, so missing pressures are estimated less well');
}

export function readTowerSource(section: Section, purpose: Purpose): TowerSource {
  const source = readSource(section, 'ONSITE', TOWER_CHECKS);
  const layout = readTowerLayout(section, source.checks);
  if (section.has('DATA')) checkTable(section, source, layout, purpose);
  checkSequel(section, source, purpose);
  const { data: file, station } = source;
  return { ...source, table: file && layout && station && { file, layout, station }, prognostic: section.pathway === 'PROG' };
}
