/** Surface characteristics from rasters of land cover, which lie beside station.json or among the archives. */

import type { Diagnostic } from '../../messages/message.ts';
import { keysOf } from '../../text/keys.ts';
import type { Excerpt } from '../catalogue/excerpt.ts';
import { excerptOf } from '../catalogue/excerpt.ts';
import type { Rasters } from '../description/ground.ts';
import { rastersIn } from '../description/ground.ts';
import type { GroundMoisture, LandUse } from '../description/land-use.ts';
import type { YearWeather } from './climate.ts';
import { weatherOf } from './climate.ts';
import type { GroundPart, GroundSite, GroundYear } from './ground-site.ts';
import { labelAt, wantsBowenRange } from './ground-site.ts';
import { groundFromTables } from './ground-tables.ts';
import type { LandRequest, RasterLayer } from './land-control.ts';
import { landControl, RASTER_LAYERS } from './land-control.ts';
import type { Lack, StationYear, Supply } from './source.ts';
import { deckText, from, type Generated } from './statements.ts';
import { suppliedPieces } from './supply.ts';

/** Such a name does not lead to a file beside station.json. */
const ELSEWHERE = /^(\.[\\/])?(archives[\\/]|\.\.[\\/]|[\\/]|[a-z]:)/i;

/** One raster, or what stands against it. */
interface FoundRaster {
  readonly layer: RasterLayer;
  /** Within the job. */
  readonly name: string;
  readonly excerpt?: Excerpt;
  readonly lack?: Lack;
}

export function rasterSupply(site: GroundSite, layer: RasterLayer): Supply {
  return {
    field: `${site.field}.${layer}`,
    noun: 'a raster',
    formats: ['GeoTIFF'],
    excerpt: `${site.stem}-${RASTER_LAYERS[layer]}.TIF`,
    given: (station) => [rastersIn(site.given(station))?.[layer] ?? []].flat().filter((name) => ELSEWHERE.test(name)),
    id: () => '',
  };
}

function findRaster(layer: RasterLayer, given: string, { site, year }: GroundYear): FoundRaster {
  const supply = rasterSupply(site, layer);
  const { field, excerpt: name } = supply;
  if (!ELSEWHERE.test(given)) return { layer, name: year.beside(given, field) };
  const pieces = suppliedPieces(supply, year);
  if (pieces.length === 1) return { layer, name, excerpt: excerptOf(name, 'GeoTIFF', pieces) };
  return { layer, name, lack: { field, text: `${pieces.length > 1 ? 'a single' : 'the'} GeoTIFF ${given}` } };
}

function stemFor(moisture: GroundMoisture, { site }: GroundYear): string {
  return `${site.stem}-LAND-${moisture.toUpperCase()}`;
}

/** For each moisture, the name and the lines of a control file that has it all year. */
function controlsFor(moistures: readonly GroundMoisture[], request: LandRequest, ground: GroundYear): [string, Generated[]][] {
  return moistures.map((moisture) => {
    const stem = stemFor(moisture, ground);
    return [`${stem}.INP`, landControl({ ...request, moistures: [moisture], result: `${stem}.OUT` }, ground)];
  });
}

/** EPA's program knows one moisture a run. So where months differ, a reviewer gets a control file for each moisture. */
function papersFor(request: LandRequest, ground: GroundYear): Record<string, string> {
  const different = [...new Set(request.moistures)];
  if (different.length <= 1) return {};
  return Object.fromEntries(controlsFor(different, request, ground).map(([name, lines]) => [name, deckText(lines)]));
}

function standIn({ seasons }: Rasters, landUse: LandUse, { moistures, snow }: YearWeather, ground: GroundYear): GroundPart {
  const moisture = new Set(moistures).size === 1 ? moistures[0] : 'average';
  const { prepare } = groundFromTables({ sectors: [{ from: 0, to: 360, landUse, moisture }], seasons, snow: [...snow] }, ground);
  return { prepare, choices: { [labelAt(ground.site, 'Ground')]: `${landUse} all round, for want of land cover` } };
}

function absence({ field, text }: Lack, { standIn: landUse }: Rasters, year: StationYear): Diagnostic {
  const cost = field.endsWith('landCover')
    ? `The whole circle is taken as ${landUse}, which a permit will not accept without review.`
    : 'The roughness of developed ground is worked out without that layer.';
  return year.warning(field, `The year lacks ${text}. ${cost} Add the raster, and run again.`);
}

function fromLayers(rasters: Rasters, layers: readonly FoundRaster[], weather: YearWeather, ground: GroundYear): GroundPart {
  const { site, suffix } = ground;
  // Where the rain chooses each day's moisture, the usual run gives the normal ratio, and two more the dry and the wet.
  const extremes = wantsBowenRange(ground) ? (['dry', 'wet'] as const) : [];
  const moistures = extremes.length > 0 ? (['average'] as const) : weather.moistures;
  const request = { rasters, layers, moistures, snow: weather.snow, result: `${site.stem}-LAND.OUT` };
  const runs = controlsFor(extremes, request, ground);
  const files = extremes.length > 0 ? [`BOWEN_FILES ${stemFor('dry', ground)}.OUT ${stemFor('wet', ground)}.OUT`] : [];
  return {
    prepare: from(site.field, `AERSURF${suffix} ${request.result}`, ...files),
    controls: { [`${site.stem}-LAND.INP`]: landControl(request, ground), ...Object.fromEntries(runs) },
    papers: papersFor(request, ground),
    excerpts: layers.flatMap(({ excerpt }) => excerpt ?? []),
    rasters: layers.map(({ name }) => name),
  };
}

export function groundFromRasters(rasters: Rasters, ground: GroundYear): GroundPart[] {
  const found = keysOf(RASTER_LAYERS).flatMap((layer) => (rasters[layer] ? findRaster(layer, rasters[layer], ground) : []));
  const lacks = found.flatMap(({ lack }) => lack ?? []);
  if (lacks.length > 0 && !rasters.standIn) return [{ prepare: [], lacks, isEmpty: true }];
  const weather = weatherOf(rasters, ground);
  const told = (absent: readonly Lack[]): GroundPart => ({
    prepare: [],
    cautions: absent.map((lack) => absence(lack, rasters, ground.year)),
  });
  const ofWeather = { ...weather.part, prepare: [] };
  if (rasters.standIn && found[0]?.lack)
    return [standIn(rasters, rasters.standIn, weather, ground), told([found[0].lack]), ofWeather];
  const present = found.filter(({ lack }) => !lack);
  return [fromLayers(rasters, present, weather, ground), told(lacks), ofWeather];
}
