/** Surface characteristics by land use and season, from Paine (1987), as the guide's tables 4-2 to 4-6 give them. */
import type { Ground } from '../../deck/site.ts';

/** Winter is snow-covered and freezing; autumn is leafless and free of snow. */
export const GROWING_SEASONS = ['spring', 'summer', 'autumn', 'winter'] as const;
export const MOISTURES = ['dry', 'average', 'wet'] as const;
// biome-ignore format: a list
export const LAND_USES = [
  'water', 'deciduous-forest', 'coniferous-forest', 'swamp', 'cultivated', 'grassland', 'urban', 'desert-shrubland',
] as const;

export type GrowingSeason = (typeof GROWING_SEASONS)[number];
export type GroundMoisture = (typeof MOISTURES)[number];
export type LandUse = (typeof LAND_USES)[number];

type BySeason = readonly [spring: number, summer: number, autumn: number, winter: number];
/** The Bowen ratio goes by moisture. */
type Row = Readonly<Record<'albedo' | 'roughness' | GroundMoisture, BySeason>>;

// biome-ignore format: a table
const TABLE: Readonly<Record<LandUse, Row>> = {
  water:               { albedo: [0.12, 0.1, 0.14, 0.2],   dry: [0.1, 0.1, 0.1, 2], average: [0.1, 0.1, 0.1, 1.5], wet: [0.1, 0.1, 0.1, 0.3], roughness: [0.0001, 0.0001, 0.0001, 0.0001] },
  'deciduous-forest':  { albedo: [0.12, 0.12, 0.12, 0.5],  dry: [1.5, 0.6, 2, 2],   average: [0.7, 0.3, 1, 1.5],   wet: [0.3, 0.2, 0.4, 0.5], roughness: [1, 1.3, 0.8, 0.5] },
  'coniferous-forest': { albedo: [0.12, 0.12, 0.12, 0.35], dry: [1.5, 0.6, 1.5, 2], average: [0.7, 0.3, 0.8, 1.5], wet: [0.3, 0.2, 0.3, 0.3], roughness: [1.3, 1.3, 1.3, 1.3] },
  swamp:               { albedo: [0.12, 0.14, 0.16, 0.3],  dry: [0.2, 0.2, 0.2, 2], average: [0.1, 0.1, 0.1, 1.5], wet: [0.1, 0.1, 0.1, 0.5], roughness: [0.2, 0.2, 0.2, 0.05] },
  cultivated:          { albedo: [0.14, 0.2, 0.18, 0.6],   dry: [1, 1.5, 2, 2],     average: [0.3, 0.5, 0.7, 1.5], wet: [0.2, 0.3, 0.4, 0.5], roughness: [0.03, 0.2, 0.05, 0.01] },
  grassland:           { albedo: [0.18, 0.18, 0.2, 0.6],   dry: [1, 2, 2, 2],       average: [0.4, 0.8, 1, 1.5],   wet: [0.3, 0.4, 0.5, 0.5], roughness: [0.05, 0.1, 0.01, 0.001] },
  urban:               { albedo: [0.14, 0.16, 0.18, 0.35], dry: [2, 4, 4, 2],       average: [1, 2, 2, 1.5],       wet: [0.5, 1, 1, 0.5],     roughness: [1, 1, 1, 1] },
  'desert-shrubland':  { albedo: [0.3, 0.28, 0.28, 0.45],  dry: [5, 6, 10, 10],     average: [3, 4, 6, 6],         wet: [1, 1.5, 2, 2],       roughness: [0.3, 0.3, 0.3, 0.15] },
};

export function groundOf(landUse: LandUse, moisture: GroundMoisture, season: GrowingSeason): Ground {
  const row = TABLE[landUse];
  const inSeason = ([spring, summer, autumn, winter]: BySeason): number => ({ spring, summer, autumn, winter })[season];
  return { albedo: inSeason(row.albedo), bowenRatio: inSeason(row[moisture]), roughness: inSeason(row.roughness) };
}

/** From January: three months each, with winter from December, or from June south of the equator. */
export function usualSeasons(latitude: number): GrowingSeason[] {
  const fromSpring = GROWING_SEASONS.flatMap((season) => [season, season, season]);
  const january = latitude < 0 ? 4 : 10;
  return [...fromSpring.slice(january), ...fromSpring.slice(0, january)];
}
