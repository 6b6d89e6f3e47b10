/** A raster's map projection, from its GeoKeys. NAD83 and WGS84 count as one datum, as they do in AERSURFACE. */

import proj4 from 'proj4';
import type { Position } from '../../observations/station.ts';
import type { Point } from '../site/cut.ts';
import type { Centre } from '../site/site.ts';
import { refusal } from './faults.ts';
import { numberIn, type Raster } from './header.ts';

export interface Projection {
  project(position: Position): Point;
  locate(point: Point): Position;
}

/** GeoTIFF's codes. */
const ALBERS = 11;
const METRE = 9001;
const NAD27 = 4267;
const CURE = 'Reproject it with: gdalwarp -t_srs EPSG:5070 -tr 30 30 -r near (EPSG:3338 in Alaska).';

function albers(parameters: readonly number[]): string {
  const names = ['lat_1', 'lat_2', 'lat_0', 'lon_0', 'x_0', 'y_0'];
  return `+proj=aea ${parameters.map((value, index) => `+${names[index]}=${value}`).join(' ')}`;
}

/** EPSG:5070, the grid of the lower 48 states. */
const NATIONAL_GRID = albers([29.5, 45.5, 23, -96, 0, 0]);

function byEpsgCode(code: number): string | undefined {
  if ([5070, 5071, 5072, 6350].includes(code)) return NATIONAL_GRID;
  if ([3338, 3467, 6393].includes(code)) return albers([55, 65, 50, -154, 0, 0]);
  const isUtm = (code > 26_900 && code <= 26_923) || (code > 32_600 && code <= 32_660);
  return isUtm ? `+proj=utm +zone=${code % 100}` : undefined;
}

/** Programs differ in the keys under which they put the origin. */
function byParameters(keys: Raster['keys']): string | undefined {
  const first = (...names: string[]): number =>
    numberIn(names.map((name) => keys[`Proj${name}GeoKey`]).find((own) => own !== undefined));
  const parameters = [
    first('StdParallel1'),
    first('StdParallel2'),
    first('NatOriginLat', 'FalseOriginLat', 'CenterLat'),
    first('NatOriginLong', 'FalseOriginLong', 'CenterLong'),
    first('FalseEasting', 'FalseOriginEasting') || 0,
    first('FalseNorthing', 'FalseOriginNorthing') || 0,
  ];
  return keys.ProjCoordTransGeoKey === ALBERS && parameters.every(Number.isFinite) ? albers(parameters) : undefined;
}

/** ArcGIS may give the projection only as text, in a citation. */
function byCitation(citation: string): string | undefined {
  const names = [
    'Standard_Parallel_1',
    'Standard_Parallel_2',
    'Latitude_Of_(?:Origin|Center)',
    'Central_Meridian|Longitude_Of_Center',
  ];
  const parameters = [...names, 'False_Easting', 'False_Northing'].map((name) =>
    Number(new RegExp(`"(?:${name})", ?([-\\d.]+)`, 'i').exec(citation)?.[1]),
  );
  const isAlbersInMetres = /PROJECTION\["Albers/i.test(citation) && /UNIT\["Met(er|re)/i.test(citation);
  return isAlbersInMetres && parameters.every(Number.isFinite) ? albers(parameters) : undefined;
}

function projectionBy(definition: string): Projection {
  const converter = proj4(`${definition} +ellps=GRS80 +units=m`);
  return {
    project({ latitude, longitude }) {
      const [x = Number.NaN, y = Number.NaN] = converter.forward([longitude, latitude]);
      return { x, y };
    },
    locate({ x, y }) {
      const [longitude = Number.NaN, latitude = Number.NaN] = converter.inverse([x, y]);
      return { latitude, longitude };
    },
  };
}

export function projectionOf({ file, keys }: Raster): Projection {
  const code = numberIn(keys.ProjectedCSTypeGeoKey);
  const citation = `${keys.PCSCitationGeoKey} ${keys.GTCitationGeoKey}`;
  const isNad27 = code === 5069 || (code > 26_700 && code <= 26_722) || /North_American_(Datum_)?1927/i.test(citation);
  if (isNad27 || keys.GeographicTypeGeoKey === NAD27) throw refusal(file.name, `The raster is on NAD27. ${CURE}`);
  if (Object.keys(keys).length === 0)
    throw refusal(file.name, 'The TIFF does not say where it lies. Download the layer as a GeoTIFF, not as a picture.');
  const definition = byEpsgCode(code) ?? byParameters(keys) ?? byCitation(citation);
  if (!definition || (keys.ProjLinearUnitsGeoKey ?? METRE) !== METRE) {
    const named = code < 32_767 ? ` (it has EPSG:${code})` : '';
    throw refusal(file.name, `The raster's projection is not Albers or UTM in metres${named}. ${CURE}`);
  }
  return projectionBy(definition);
}

export function positionOf(centre: Centre): Position {
  if ('latitude' in centre) return { latitude: centre.latitude, longitude: centre.longitude };
  return projectionBy(`+proj=utm +zone=${centre.zone}`).locate({ x: centre.easting, y: centre.northing });
}

/** In metres. */
export function onNationalGrid(position: Position): Point {
  return projectionBy(NATIONAL_GRID).project(position);
}
