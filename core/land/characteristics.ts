/** Albedo, Bowen ratio and roughness from the ground, by AERSURFACE's ZORAD method (EPA-454/B-20-008). */
import { isPresent, MISSING } from '../text/numbers.ts';
import { type Classes, classesOf, type LandClass } from './classes.ts';
import { countValues, type Ground, type NearCell } from './site/cut.ts';
import { type Frequency, SEASONS, type Site } from './site/site.ts';

/** Of a year, a season or a month. */
export interface Characteristics {
  readonly albedo: number;
  readonly bowen: number;
  /** In m, for each sector. */
  readonly roughness: readonly number[];
}

/** Classes of the 1992 legend that stand for the parts of a cell. */
const PART = { forest: 43, buildings: 22, bareGround: 31, mownGrass: 85 } as const;
/** The share of impervious ground that is buildings. The rest is pavement. */
const BUILT_SHARE = { airport: 0.1, elsewhere: 0.9 } as const;
/** A woody wetland with less canopy than this is taken for partly open. */
const WOODED_FROM = 0.25;
/** The months that each period is the mean of. Seasons start with winter. */
const PERIODS: Readonly<Record<Frequency, readonly (readonly number[])[]>> = {
  ANNUAL: [[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]],
  SEASONAL: [
    [12, 1, 2],
    [3, 4, 5],
    [6, 7, 8],
    [9, 10, 11],
  ],
  MONTHLY: Array.from({ length: 12 }, (_, index) => [index + 1]),
};

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The mean of a class's value over the cells that have a class. */
function meanOverCells(counts: ReadonlyMap<number, number>, classes: Classes, value: (own: LandClass) => number): number {
  let [sum, cells] = [0, 0];
  for (const [code, count] of counts) {
    const own = classes.get(code);
    if (!own) continue;
    sum += count * value(own);
    cells += count;
  }
  return sum / cells;
}

/** The fractions of a cell that are impervious and under trees; NaN where there is nothing to go by. */
function fractionsAt({ impervious, canopy }: Ground, index: number): { paved: number; wooded: number } {
  const paved = impervious?.cells[index] ?? 0;
  const wooded = canopy?.cells[index] ?? 0;
  if (!(impervious ?? canopy) || paved > 100 || wooded > 100) return { paved: MISSING, wooded: MISSING };
  const whole = Math.max(100, paved + wooded);
  return { paved: paved / whole, wooded: wooded / whole };
}

/** A sector's ground as the weight that each class's roughness has in it. */
function mixtureOf(cells: readonly NearCell[], ground: Ground, site: Site, airport: boolean): Map<LandClass, number> {
  const [classes, parts] = [classesOf(site.legend, { airport, arid: site.arid }), classesOf('1992')];
  const built = airport ? BUILT_SHARE.airport : BUILT_SHARE.elsewhere;
  const mixture = new Map<LandClass, number>();
  for (const { index, distance } of cells) {
    const own = classes.get(ground.cover.cells[index] ?? 0);
    if (!own) continue;
    const weight = 1 / Math.max(distance, ground.cover.cellWidth / 2);
    const add = (part: LandClass | undefined, share: number): void => {
      if (part) mixture.set(part, (mixture.get(part) ?? 0) + weight * share);
    };
    const { paved, wooded } = fractionsAt(ground, index);
    const isDeveloped = own.code >= 21 && own.code <= 24;
    const isOpenWetland = own.code >= 90 && own.code <= 94 && wooded < WOODED_FROM;
    if (site.legend === '1992' || !isPresent(paved) || !(isDeveloped || isOpenWetland)) {
      add(own, 1);
      continue;
    }
    const buildings = isDeveloped ? paved * built : 0;
    add(isDeveloped ? parts.get(PART.forest) : own, wooded);
    add(parts.get(PART.buildings), buildings);
    add(parts.get(PART.bareGround), paved - buildings);
    add(parts.get(PART.mownGrass), 1 - paved - wooded);
  }
  return mixture;
}

/** The geometric mean, in which a cell weighs by the inverse of its distance. */
function roughnessOf(mixture: ReadonlyMap<LandClass, number>, season: number): number {
  let [sum, weights] = [0, 0];
  for (const [{ roughness }, weight] of mixture) {
    sum += weight * Math.log(roughness[season] ?? MISSING);
    weights += weight;
  }
  return Math.exp(sum / weights);
}

/** One entry for each of the site's periods. `sectorCells` are the cells within the radius. */
export function characterise(ground: Ground, site: Site, sectorCells: readonly (readonly NearCell[])[]): Characteristics[] {
  const classes = classesOf(site.legend, { arid: site.arid });
  const counts = countValues(ground.cover.cells);
  const mixtures = site.sectors.map(({ airport }, index) => mixtureOf(sectorCells[index] ?? [], ground, site, airport));
  const albedoIn = (season: number): number => meanOverCells(counts, classes, ({ albedo }) => albedo[season] ?? MISSING);
  const seasonOf = (month: number): number => SEASONS.indexOf(site.seasons[month - 1] ?? 'SUMMER');
  const bowenIn = (season: number, moisture = site.moisture): number =>
    Math.exp(meanOverCells(counts, classes, ({ bowen }) => Math.log(bowen[moisture][season] ?? MISSING)));
  return PERIODS[site.frequency].map((months) => {
    const inOrder = months.toSorted((one, other) => one - other);
    const seasons = inOrder.map(seasonOf);
    return {
      albedo: mean(seasons.map(albedoIn)),
      bowen: mean(inOrder.map((month) => bowenIn(seasonOf(month), site.moistures?.[month - 1]))),
      roughness: mixtures.map((mixture) => mean(seasons.map((season) => roughnessOf(mixture, season)))),
    };
  });
}
