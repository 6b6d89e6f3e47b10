/** The square of a raster's cells around a site, and where each cell lies from the site. */
import { type Sector, widthOf } from './site.ts';

/** Stands for any value that is not a whole number from 0 to 254. */
export const NO_VALUE = 255;

export interface Cut {
  readonly name: string;
  /** Row by row from the north-west. Both counts are odd, and the site is in the middle cell. */
  readonly cells: Uint8Array;
  readonly columns: number;
  readonly rows: number;
  /** m */
  readonly cellWidth: number;
  readonly cellHeight: number;
  /** The first cell's middle, and the site, in the raster's own metres. */
  readonly first: Point;
  readonly site: Point;
  readonly latitude: number;
  readonly longitude: number;
  /** The bearing of true north on the raster's grid, in degrees. */
  readonly north: number;
  /** The raster's header, as lines of text. */
  readonly header: readonly string[];
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface NearCell {
  readonly index: number;
  /** From the site to the cell's middle, in m. */
  readonly distance: number;
}

/** From the site to the first cell's middle, in m along the grid. */
export function offsetOf({ first, site }: Cut): Point {
  return { x: first.x - site.x, y: first.y - site.y };
}

/** The cells within the radius, for each sector. */
export function cellsBySector(cut: Cut, radius: number, sectors: readonly Sector[]): NearCell[][] {
  const offset = offsetOf(cut);
  const cells = sectors.map((): NearCell[] => []);
  for (let index = 0; index < cut.cells.length; index++) {
    const east = offset.x + (index % cut.columns) * cut.cellWidth;
    const north = offset.y - Math.floor(index / cut.columns) * cut.cellHeight;
    const distance = Math.sqrt(east * east + north * north);
    if (distance > radius) continue;
    const bearing = (Math.atan2(east, north) * 180) / Math.PI - cut.north;
    cells[sectors.findIndex((sector) => (bearing - sector.start + 720) % 360 < widthOf(sector))]?.push({ index, distance });
  }
  return cells;
}

/** How many cells have each value. */
export function countValues(cells: Uint8Array): Map<number, number> {
  const counts = new Uint32Array(256);
  for (let index = 0; index < cells.length; index++) {
    const value = cells[index] ?? NO_VALUE;
    counts[value] = (counts[value] ?? 0) + 1;
  }
  return new Map([...counts.entries()].filter(([, count]) => count > 0));
}

export interface Ground {
  readonly cover: Cut;
  /** In per cent, paired with the cover cell by cell. */
  readonly impervious: Cut | undefined;
  readonly canopy: Cut | undefined;
}
