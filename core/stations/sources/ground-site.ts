/** The two places that have a ground: the airport and a tower. */

import { nameMonths } from '../../land/site/site.ts';
import type { Position } from '../../observations/station.ts';
import type { Field } from '../description/fields.ts';
import type { GivenGround } from '../description/ground.ts';
import type { Description } from '../description/schema.ts';
import { homeOf } from '../description/schema.ts';
import type { Contribution, StationYear } from './source.ts';
import type { Generated } from './statements.ts';

export interface GroundSite {
  readonly field: Field;
  readonly isAirport: boolean;
  /** What its files' names start with, within a job. */
  readonly stem: string;
  given(station: Description): GivenGround | undefined;
  position(station: Description): Position;
}

export const AIRPORT_SITE: GroundSite = {
  field: 'surfaceCharacteristics',
  isAirport: true,
  stem: 'AIRPORT',
  given: ({ surfaceCharacteristics }) => surfaceCharacteristics,
  position: homeOf,
};

export const TOWER_SITE: GroundSite = {
  field: 'tower.surfaceCharacteristics',
  isAirport: false,
  stem: 'TOWER',
  given: ({ tower }) => tower?.surfaceCharacteristics,
  position: (station) => station.tower ?? homeOf(station),
};

/** A site in one year. `suffix` is '2' for the airport's keywords in a job that has a tower too. */
export interface GroundYear {
  readonly site: GroundSite;
  readonly suffix: '' | '2';
  readonly year: StationYear;
}

/** What one site's ground adds to a year. */
export type GroundPart = Omit<Contribution, 'statements'> & { readonly prepare: readonly Generated[] };

/** A label for the page, which tells the two sites apart. */
export function labelAt({ isAirport }: GroundSite, label: string): string {
  return isAirport ? label : `${label} at the tower`;
}

export function describeSnow(months: readonly number[]): string {
  return nameMonths(months.toSorted((one, other) => one - other)).join(', ') || 'in no month';
}

/** Whether this ground must give the dry and wet Bowen ratios that the rain chooses among. */
export function wantsBowenRange({ suffix, year }: GroundYear): boolean {
  const asked = year.station.nonRegulatory?.rainfallBowen;
  return suffix === '' && asked !== undefined && asked.dry === undefined;
}
