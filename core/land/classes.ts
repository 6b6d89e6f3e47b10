/** The classes of land cover, and their values for a site. */
import { CLASSES_FROM_2001, CLASSES_OF_1992 } from './class-table.ts';
import type { Legend, Moisture } from './site/site.ts';

/** Each list has a value for each of the five seasons. */
export interface LandClass {
  readonly code: number;
  readonly name: string;
  readonly albedo: readonly number[];
  readonly bowen: Readonly<Record<Moisture, readonly number[]>>;
  /** m */
  readonly roughness: readonly number[];
}

export type Classes = ReadonlyMap<number, LandClass>;

/** Some classes have other values at an airport, which changes only their roughness, or in an arid region. */
export function classesOf(legend: Legend, { airport = false, arid = false } = {}): Classes {
  const variants = ['all', airport ? 'airport' : 'non-airport', arid ? 'arid' : 'non-arid'];
  const classes = new Map<number, LandClass>();
  for (const row of (legend === '1992' ? CLASSES_OF_1992 : CLASSES_FROM_2001).trim().split('\n')) {
    const [code, name = '', variant = '', ...lists] = row.split('|');
    if (!variants.includes(variant)) continue;
    const [albedo = [], AVERAGE = [], WET = [], DRY = [], roughness = []] = lists.map((list) => list.split(' ').map(Number));
    classes.set(Number(code), { code: Number(code), name, albedo, bowen: { AVERAGE, WET, DRY }, roughness });
  }
  return classes;
}
