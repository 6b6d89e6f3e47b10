/** A made-up landscape around the sample's station, as NLCD's three layers, and AERSURFACE's control file for them. */
import { type GeoTiffOptions, geoTiff } from './geotiff.ts';
import { text } from './job.ts';
import { noise } from './weather.ts';

/** The corner of the NLCD cell that holds the station, in m on EPSG:5070. */
const STATION_CELL = { west: 194_325, north: 2_061_195 };
const CLASSES = [11, 21, 22, 23, 24, 41, 41, 43, 71, 81, 82, 82, 82, 90];
const IMPERVIOUS: Readonly<Record<number, number>> = { 21: 5, 22: 25, 23: 55, 24: 80 };
const CANOPY: Readonly<Record<number, number>> = { 21: 15, 22: 5, 41: 70, 43: 65, 90: 15 };

/** Cells are counted from the station's, to the east and south. */
function coverAt(east: number, south: number): number {
  const field = Math.floor(east / 9) * 4099 + Math.floor(south / 7);
  return CLASSES[Math.floor(noise(1, 50, field) * CLASSES.length)] ?? 0;
}

function percentOf(base: Readonly<Record<number, number>>): (east: number, south: number) => number {
  return (east, south) => {
    const least = base[coverAt(east, south)];
    return least === undefined ? 0 : least + Math.floor(20 * noise(1, 51, east * 40_009 + south));
  };
}

export const LAYERS = { 'LAND.TIF': coverAt, 'IMPERVIOUS.TIF': percentOf(IMPERVIOUS), 'CANOPY.TIF': percentOf(CANOPY) };

/** A raster of `side` cells square, with the station in its middle. */
export function rasterAround(
  cellAt: (east: number, south: number) => number,
  side = 360,
  options: Partial<GeoTiffOptions> = {},
): Buffer {
  const half = Math.floor(side / 2);
  const corner = { west: STATION_CELL.west - 30 * half, north: STATION_CELL.north + 30 * half };
  return geoTiff((column, row) => cellAt(column - half, row - half), { columns: side, rows: side, ...corner, ...options });
}

export const LAND_CONTROL: string = text([
  'CO STARTING',
  '   TITLEONE  A made-up landscape',
  '   CENTERLL  41.534 -93.653 NAD83',
  '   DATAFILE  NLCD2021 LAND.TIF',
  '   DATAFILE  MPRV2021 IMPERVIOUS.TIF',
  '   DATAFILE  CNPY2021 CANOPY.TIF',
  '   CLIMATE   AVERAGE SNOW NONARID',
  '   FREQ_SECT MONTHLY 2 VARYAP',
  '   SECTOR    1 45 225 AP',
  '   SECTOR    2 225 45 NONAP',
  '   SEASON    WINTERWS 1',
  '   SEASON    WINTERNS 12 2',
  '   RUNORNOT  RUN',
  'CO FINISHED',
  'OU STARTING',
  '   SFCCHAR   LAND.OUT',
  'OU FINISHED',
]);

export function landJob(): Record<string, string | Uint8Array> {
  const rasters = Object.entries(LAYERS).map(([name, cellAt]) => [name, rasterAround(cellAt)]);
  return { 'LAND.INP': LAND_CONTROL, ...Object.fromEntries(rasters) };
}
