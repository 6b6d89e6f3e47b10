/** A site's land cover and values as plain data, for the manifest and the page. */
import { asWritten } from '../text/writer.ts';
import type { Characteristics } from './characteristics.ts';
import { classesOf } from './classes.ts';
import type { LandControl } from './control/control.ts';
import { type Cut, offsetOf } from './site/cut.ts';
import { type Frequency, type Legend, type Moisture, monthsIn, nameMonths, type Sector, type Site } from './site/site.ts';

/** The map shows this much more than the circle. */
const MARGIN = 1.25;
/** Cells to each side of the middle one. A wider map takes every second cell, or third, and so on. */
const MOST_CELLS = 50;

export interface LandMap {
  /** From the north-west, two digits a cell: its class, or 00 for none. */
  readonly rows: readonly string[];
  /** m */
  readonly cellWidth: number;
  readonly cellHeight: number;
  /** From the site to the middle of the first cell, in m along the grid. */
  readonly east: number;
  readonly north: number;
  /** The bearing of true north on the grid, in degrees. */
  readonly rotation: number;
  /** The classes on the map, the commonest first. */
  readonly classes: readonly { readonly code: number; readonly name: string; readonly share: number }[];
}

export interface LandSummary {
  readonly secondary: boolean;
  readonly latitude: number;
  readonly longitude: number;
  readonly legend: Legend;
  /** m */
  readonly radius: number;
  readonly moisture: Moisture;
  readonly moistures?: Site['moistures'];
  readonly arid: boolean;
  readonly snowMonths: readonly string[];
  readonly sectors: readonly Sector[];
  readonly frequency: Frequency;
  /** As the result file has them. */
  readonly periods: readonly Characteristics[];
  readonly map: LandMap;
}

/** The rows or columns that the map takes, and how many cells apart they are. */
function sample(count: number, cellSize: number, radius: number): { taken: number[]; step: number } {
  const middle = (count - 1) / 2;
  const reach = Math.min(middle, Math.ceil((radius * MARGIN) / cellSize));
  const step = Math.ceil(reach / MOST_CELLS);
  const side = Math.floor(reach / step);
  return { taken: Array.from({ length: 2 * side + 1 }, (_, index) => middle + (index - side) * step), step };
}

function mapOf(cover: Cut, { legend, radius }: Site): LandMap {
  const classes = classesOf(legend);
  const [across, down] = [sample(cover.columns, cover.cellWidth, radius), sample(cover.rows, cover.cellHeight, radius)];
  const codes = down.taken.map((row) => across.taken.map((column) => cover.cells[row * cover.columns + column] ?? 0));
  const all = codes.flat();
  const offset = offsetOf(cover);
  return {
    rows: codes.map((row) => row.map((code) => (classes.has(code) ? code : '00')).join('')),
    cellWidth: asWritten(cover.cellWidth * across.step, 3),
    cellHeight: asWritten(cover.cellHeight * down.step, 3),
    east: asWritten(offset.x + (across.taken[0] ?? 0) * cover.cellWidth, 1),
    north: asWritten(offset.y - (down.taken[0] ?? 0) * cover.cellHeight, 1),
    rotation: asWritten(cover.north, 2),
    classes: [...classes.values()]
      .map(({ code, name }) => ({ code, name, share: asWritten(all.filter((own) => own === code).length / all.length, 4) }))
      .filter(({ share }) => share > 0)
      .sort((one, other) => other.share - one.share),
  };
}

export function summarise({ site, secondary }: LandControl, cover: Cut, periods: readonly Characteristics[]): LandSummary {
  const { legend, radius, moisture, arid, sectors, frequency } = site;
  return {
    secondary,
    latitude: asWritten(cover.latitude, 6),
    longitude: asWritten(cover.longitude, 6),
    legend,
    radius,
    moisture,
    ...(site.moistures && { moistures: site.moistures }),
    arid,
    snowMonths: nameMonths(monthsIn('WINTERWS', site)),
    sectors,
    frequency,
    periods: periods.map(({ albedo, bowen, roughness }) => ({
      albedo: asWritten(albedo, 2),
      bowen: asWritten(bowen, 2),
      roughness: roughness.map((metres) => asWritten(metres, 3)),
    })),
    map: mapOf(cover, site),
  };
}
