/** Writes AERSURFACE's control file for a site's rasters. */

import type { Rasters } from '../description/ground.ts';
import type { GroundMoisture } from '../description/land-use.ts';
import { usualSeasons } from '../description/land-use.ts';
import { homeOf } from '../description/schema.ts';
import type { GroundSite, GroundYear } from './ground-site.ts';
import type { Generated } from './statements.ts';
import { from } from './statements.ts';

export const RASTER_LAYERS = { landCover: 'NLCD', impervious: 'MPRV', canopy: 'CNPY' } as const;
export type RasterLayer = keyof typeof RASTER_LAYERS;

const USUAL_EDITION = 2021;
const USUAL_SECTORS = 12;
const SEASON_WORDS = { winter: 'WINTERNS', spring: 'SPRING', summer: 'SUMMER', autumn: 'AUTUMN' };

export interface LandRequest {
  readonly rasters: Rasters;
  /** The rasters that are there, with their names within the job. */
  readonly layers: readonly { readonly layer: RasterLayer; readonly name: string }[];
  readonly moistures: readonly GroundMoisture[];
  readonly snow: readonly number[];
  readonly result: string;
}

/** A statement for each different word, with the months that have it. */
function byMonths(keyword: string, words: readonly string[]): string[] {
  const monthsOf = (word: string): number[] => words.flatMap((own, index) => (own === word ? index + 1 : []));
  return [...new Set(words)].map((word) => `${keyword} ${word} ${monthsOf(word).join(' ')}`);
}

function sectorStatements({ sectors = USUAL_SECTORS, airport }: Rasters, { field, isAirport }: GroundSite): Generated[] {
  const flag = (own = airport ?? isAirport): string => (own ? 'AP' : 'NONAP');
  if (typeof sectors === 'number') return from(`${field}.sectors`, `FREQ_SECT MONTHLY ${sectors} ${flag()}`);
  return [
    ...from(`${field}.sectors`, `FREQ_SECT MONTHLY ${sectors.length} VARYAP`),
    ...sectors.flatMap((sector, index) =>
      from(`${field}.sectors.${index}`, `SECTOR ${index + 1} ${sector.from} ${sector.to} ${flag(sector.airport)}`),
    ),
  ];
}

function climateStatements({ rasters, moistures, snow }: LandRequest, { site: { field }, year }: GroundYear): Generated[] {
  const { seasons = usualSeasons(homeOf(year.station).latitude), arid } = rasters;
  const capitals = moistures.map((moisture) => moisture.toUpperCase());
  const byMoisture = new Set(capitals).size > 1 ? byMonths('MOISTURE', capitals) : [];
  const words = seasons.map((season, index) => (snow.includes(index + 1) ? 'WINTERWS' : SEASON_WORDS[season]));
  const climate = [capitals[0], snow.length > 0 ? 'SNOW' : 'NOSNOW', arid ? 'ARID' : 'NONARID'];
  return [
    ...from(`${field}.arid`, `CLIMATE ${climate.join(' ')}`),
    ...from(`${field}.moisture`, ...byMoisture),
    ...from(`${field}.seasons`, ...byMonths('SEASON', words)),
  ];
}

export function landControl(request: LandRequest, ground: GroundYear): Generated[] {
  const { site, suffix, year } = ground;
  const { centre = site.position(year.station), radius = 1, year: edition = USUAL_EDITION } = request.rasters;
  const block = (name: string, statements: readonly Generated[]): Generated[] => [
    ...from(site.field, `${name} STARTING`),
    ...statements.map(({ text, field }) => ({ text: `   ${text}`, field })),
    ...from(site.field, `${name} FINISHED`),
  ];
  return [
    ...block('CO', [
      ...from(site.field, `TITLEONE Ground of ${year.number}`, `OPTIONS ${suffix ? 'SECONDARY' : 'PRIMARY'} ZORAD`),
      ...from(`${site.field}.centre`, `CENTERLL ${centre.latitude} ${centre.longitude} NAD83`),
      ...request.layers.flatMap(({ layer, name }) =>
        from(`${site.field}.${layer}`, `DATAFILE ${RASTER_LAYERS[layer]}${edition} ${name}`),
      ),
      ...from(`${site.field}.radius`, `ZORADIUS ${radius}`),
      ...sectorStatements(request.rasters, site),
      ...climateStatements(request, ground),
      ...from(site.field, 'RUNORNOT RUN'),
    ]),
    ...block('OU', from(site.field, `SFCCHAR ${request.result}`)),
  ];
}
