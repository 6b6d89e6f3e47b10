/** Finds a site on a raster, and cuts out the square around it. */
import { inputError } from '../../messages/message.ts';
import type { Position } from '../../observations/station.ts';
import type { RangedFile } from '../../text/bytes.ts';
import { nearestInteger } from '../../text/numbers.ts';
import type { Cut, Point } from '../site/cut.ts';
import { type Centre, REACH } from '../site/site.ts';
import { blamingFile, damaged, RASTER_LIMITS, refusal } from './faults.ts';
import { describeHeader, numberIn, openRaster, type Raster } from './header.ts';
import { type Projection, positionOf, projectionOf } from './projection.ts';
import { readWindow, type Window } from './window.ts';

/** GeoTIFF's code for a tie point that is a cell's middle, not its corner. */
const PIXEL_IS_POINT = 2;

export interface Grid {
  readonly columns: number;
  readonly rows: number;
  /** m */
  readonly cellWidth: number;
  readonly cellHeight: number;
  /** The first cell's middle, rounded to whole metres as AERSURFACE rounds it. */
  readonly first: Point;
}

/** The cell size, and where the raster's own origin lies. */
function placementOf({ file, tags }: Raster): Pick<Grid, 'cellWidth' | 'cellHeight'> & Point {
  const matrix = (index: number): number => numberIn(tags.ModelTransformation, index);
  if (tags.ModelTransformation && (matrix(1) !== 0 || matrix(4) !== 0))
    throw refusal(file.name, "The raster's grid is turned. Write it again with gdalwarp.");
  if (tags.ModelTransformation) return { cellWidth: matrix(0), cellHeight: -matrix(5), x: matrix(3), y: matrix(7) };
  const tie = (index: number): number => numberIn(tags.ModelTiepoint, index);
  const [cellWidth, cellHeight] = [numberIn(tags.ModelPixelScale, 0), numberIn(tags.ModelPixelScale, 1)];
  return { cellWidth, cellHeight, x: tie(3) - tie(0) * cellWidth, y: tie(4) + tie(1) * cellHeight };
}

function gridOf(raster: Raster): Grid {
  const { file, tags, keys } = raster;
  const { cellWidth, cellHeight, x, y } = placementOf(raster);
  const { ImageWidth: columns, ImageLength: rows } = tags;
  const hasSize = typeof columns === 'number' && typeof rows === 'number' && Number.isInteger(columns) && Number.isInteger(rows);
  if (!hasSize || !(Math.abs(x) + Math.abs(y) < 1e9)) throw damaged(file.name, 'it lacks its size or its tie point');
  const { leastCellMetres: least, mostCellMetres: most } = RASTER_LIMITS;
  if (![cellWidth, cellHeight].every((size) => size >= least && size <= most)) {
    const size = `${Number(cellWidth.toPrecision(4))} by ${Number(cellHeight.toPrecision(4))} m`;
    throw refusal(
      file.name,
      `The cells are ${size}, and must be from ${least} to ${most} m. Resample with: gdalwarp -tr 30 30 -r near.`,
    );
  }
  const toMiddle = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const first = { x: nearestInteger(x + toMiddle * cellWidth), y: nearestInteger(y - toMiddle * cellHeight) };
  return { columns, rows, cellWidth, cellHeight, first };
}

function middleOf({ first, columns, rows, cellWidth, cellHeight }: Grid, projection: Projection): Position {
  return projection.locate({ x: first.x + (columns * cellWidth) / 2, y: first.y - (rows * cellHeight) / 2 });
}

/** The cell nearest to the site, and those within reach to each side. */
function windowAround(site: Point, { first, cellWidth, cellHeight }: Grid): Window {
  const [across, down] = [Math.round(REACH / cellWidth), Math.round(REACH / cellHeight)];
  const [column, row] = [Math.round((site.x - first.x) / cellWidth), Math.round((first.y - site.y) / cellHeight)];
  return { left: column - across, top: row - down, columns: 2 * across + 1, rows: 2 * down + 1 };
}

/** Why the raster does not hold the window, with the cure; undefined if it does. */
function shortfall(window: Window, grid: Grid, projection: Projection): string | undefined {
  const lacking = Object.entries({
    north: -window.top * grid.cellHeight,
    east: (window.left + window.columns - grid.columns) * grid.cellWidth,
    south: (window.top + window.rows - grid.rows) * grid.cellHeight,
    west: -window.left * grid.cellWidth,
  }).filter(([, metres]) => !(metres <= 0));
  if (lacking.length === 0) return undefined;
  if (lacking.every(([, metres]) => metres < REACH)) {
    const sides = lacking.map(([side, metres]) => `${Math.ceil(metres)} m to the ${side}`).join(' and ');
    return `it lacks ${sides}. It must reach a little over 5 km from the centre on every side. Download a larger area.`;
  }
  const { latitude, longitude } = middleOf(grid, projection);
  const middle = `${latitude.toFixed(3)}, ${longitude.toFixed(3)}`;
  return `its middle is at ${middle}, and the site lies outside it. Check the centre (west is negative), or download its area.`;
}

/** The grid bearing of the site's meridian, in degrees, taken over the reach of the square. */
function trueNorth(site: Point, { longitude }: Position, projection: Projection): number {
  const { latitude } = projection.locate({ x: site.x, y: site.y + REACH });
  const { x, y } = projection.project({ latitude, longitude });
  return (Math.atan2(x - site.x, y - site.y) * 180) / Math.PI;
}

export function cutRaster(file: RangedFile, centre: Centre): Promise<Cut> {
  return blamingFile(file.name, async () => {
    const raster = await openRaster(file);
    const projection = projectionOf(raster);
    const grid = gridOf(raster);
    const position = positionOf(centre);
    const site = projection.project(position);
    const window = windowAround(site, grid);
    const reason = shortfall(window, grid, projection);
    if (reason) throw inputError('E54', centre.place, `${file.name} does not cover the site: ${reason}`);
    const north = trueNorth(site, position, projection);
    if (!Number.isFinite(north)) throw damaged(file.name, 'its projection has no north');
    const { cellWidth, cellHeight } = grid;
    const first = { x: grid.first.x + window.left * cellWidth, y: grid.first.y - window.top * cellHeight };
    const cells = await readWindow(raster, window);
    const { columns, rows } = window;
    return {
      name: file.name,
      cells,
      columns,
      rows,
      cellWidth,
      cellHeight,
      first,
      site,
      ...position,
      north,
      header: describeHeader(raster),
    };
  });
}

/** What a raster's header says of its size and place. */
export function surveyRaster(file: RangedFile): Promise<Grid & { readonly middle: Position }> {
  return blamingFile(file.name, async () => {
    const raster = await openRaster(file);
    const projection = projectionOf(raster);
    const grid = gridOf(raster);
    return { ...grid, middle: middleOf(grid, projection) };
  });
}
