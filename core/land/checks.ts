/** What can be wrong with rasters that read well: missing ground, layers that do not line up, and layers in each other's place. */
import type { Log } from '../messages/log.ts';
import type { Place } from '../messages/message.ts';
import { type Classes, classesOf } from './classes.ts';
import { type Cut, countValues, type Ground, type NearCell, offsetOf } from './site/cut.ts';
import type { Site } from './site/site.ts';

/** AERSURFACE's shares of missing cells. */
const MISSING_WARNS = 0.001;
const MISSING_STOPS = 0.5;
/** Class 33 of 1992, which may be anything from a clear-cut to a building site. */
const TRANSITIONAL = 33;
const FORESTS = [41, 42, 43];
const DENSELY_BUILT = [23, 24];
/** In m. A tie point is rounded to whole metres. */
const TOLERATED_SHIFT = 2;

export interface Places {
  readonly cover: Place;
  readonly impervious: Place;
  readonly canopy: Place;
}

function percent(share: number): string {
  return `${Number((share * 100).toPrecision(share < 0.1 ? 2 : 3))} %`;
}

function shareOf(cells: readonly NearCell[], holds: (index: number) => boolean): number {
  return cells.filter(({ index }) => holds(index)).length / cells.length;
}

/** The share of the square that has one of these classes. */
function shareKnown({ cells }: Cut, classes: Classes): number {
  return [...countValues(cells)].reduce((sum, [code, count]) => sum + (classes.has(code) ? count : 0), 0) / cells.length;
}

function cureForMissing(cover: Cut, site: Site, known: number): string {
  if (shareKnown(cover, classesOf(site.legend === '1992' ? '2001' : '1992')) > known)
    return `The classes look like those of ${site.legend === '1992' ? '2001 and later' : '1992'}. Correct the year on DATAFILE.`;
  if (countValues(cover.cells).size > 60) return 'The values look like per cents. Check that the layers are not swapped.';
  return 'Such cells count for nothing, not even as water. Check that the raster is land cover, and that it covers the site.';
}

function checkCover(cover: Cut, site: Site, sectorCells: readonly (readonly NearCell[])[], place: Place, log: Log): void {
  const classes = classesOf(site.legend);
  const known = shareKnown(cover, classes);
  const shares = [
    { share: 1 - known, of: 'the 10 km square' },
    ...sectorCells.map((cells, sector) => ({
      share: shareOf(cells, (index) => !classes.has(cover.cells[index] ?? 0)),
      of: `sector ${sector + 1}`,
    })),
  ];
  const lacking = shares.filter(({ share }) => share >= MISSING_WARNS);
  if (lacking.length > 0) {
    const where = lacking.map(({ share, of }) => `${percent(share)} of ${of}`).join(', ');
    const code = lacking.some(({ share }) => share > MISSING_STOPS) ? 'E51' : 'W51';
    log.tell(code, place, `${cover.name} has no class of land cover for ${where}. ${cureForMissing(cover, site, known)}`);
  }
  const transitional = (countValues(cover.cells).get(TRANSITIONAL) ?? 0) / cover.cells.length;
  const near = shareOf(sectorCells.flat(), (index) => cover.cells[index] === TRANSITIONAL);
  if (site.legend === '1992' && Math.max(transitional, near) > 0.1) {
    const share = percent(Math.max(transitional, near));
    log.tell('W51', place, `${share} of the ground was in transition in 1992 (class 33). Use later land cover.`);
  }
}

function checkAlignment(layer: Cut, cover: Cut, place: Place, log: Log): void {
  const cure = 'Download both for the same area, or resample one to the grid of the other.';
  const [own, theirs] = [offsetOf(layer), offsetOf(cover)];
  const shift = Math.hypot(own.x - theirs.x, own.y - theirs.y);
  const start = `${layer.name} does not line up with ${cover.name}`;
  if (layer.columns !== cover.columns || layer.rows !== cover.rows)
    log.tell(
      'E52',
      place,
      `${start}: its cells are ${layer.cellWidth.toFixed(2)} m, not ${cover.cellWidth.toFixed(2)} m. ${cure}`,
    );
  else if (Math.abs(layer.north - cover.north) > 0.1) log.tell('E52', place, `${start}: it has another projection. ${cure}`);
  else if (shift > TOLERATED_SHIFT) log.tell('W52', place, `${start}: its cells lie ${Math.round(shift)} m off. ${cure}`);
}

/** Per cents take every value, while land cover has only the few of its legend. */
function looksLikeCover(layer: Cut, cover: Cut): boolean {
  const classes = new Map([...classesOf('1992'), ...classesOf('2001')]);
  const values = [...countValues(layer.cells).keys()].filter((value) => value > 0 && value <= 100);
  const isVaried = values.length >= 4 && values.every((value) => classes.has(value));
  return isVaried || Buffer.compare(layer.cells, cover.cells) === 0;
}

/** A layer's mean over the cells of some classes; NaN if they are too few to tell. */
function meanOver(codes: readonly number[], layer: Cut, cover: Cut): number {
  let [sum, count] = [0, 0];
  for (let index = 0; index < layer.cells.length; index++) {
    const value = layer.cells[index] ?? 0;
    if (value > 100 || !codes.includes(cover.cells[index] ?? 0)) continue;
    sum += value;
    count++;
  }
  return count < 100 ? Number.NaN : sum / count;
}

/** Forest has canopy and next to no pavement, and densely built ground the reverse. */
function checkSwap({ cover, impervious, canopy }: Ground, places: Places, log: Log): void {
  const leans = (layer: Cut | undefined, high: readonly number[], low: readonly number[]): boolean =>
    layer !== undefined && meanOver(high, layer, cover) > 30 && meanOver(high, layer, cover) > 2 * meanOver(low, layer, cover);
  const isCanopy = leans(impervious, FORESTS, DENSELY_BUILT);
  const isImpervious = leans(canopy, DENSELY_BUILT, FORESTS);
  const cure = 'Check that the layers are not swapped: MPRV is impervious, and CNPY is tree canopy.';
  if (isCanopy) log.tell('E53', places.impervious, `${impervious?.name} is high in forests, so it looks like canopy. ${cure}`);
  else if (isImpervious) log.tell('E53', places.canopy, `${canopy?.name} is high in towns, so it looks like impervious. ${cure}`);
}

function checkPercentages(layer: Cut, cover: Cut, circle: readonly NearCell[], place: Place, log: Log): void {
  checkAlignment(layer, cover, place, log);
  if (looksLikeCover(layer, cover))
    log.tell('E53', place, `${layer.name} holds classes of land cover, not per cents. Check that the layers are not swapped.`);
  const lacking = shareOf(circle, (index) => (layer.cells[index] ?? 0) > 100);
  if (lacking >= MISSING_WARNS && !log.failed) {
    const text = `${layer.name} has no value for ${percent(lacking)} of the circle, so land cover alone gives the roughness there.`;
    log.tell('W51', place, `${text} Check that the raster covers the site.`);
  }
}

/** Errors and warnings go to the log. */
export function checkGround(
  ground: Ground,
  site: Site,
  sectorCells: readonly (readonly NearCell[])[],
  places: Places,
  log: Log,
): void {
  const { cover, impervious, canopy } = ground;
  const circle = sectorCells.flat();
  checkCover(cover, site, sectorCells, places.cover, log);
  if (site.legend === '1992' || log.failed) return;
  if (impervious) checkPercentages(impervious, cover, circle, places.impervious, log);
  if (canopy) checkPercentages(canopy, cover, circle, places.canopy, log);
  if (!log.failed) checkSwap(ground, places, log);
  if (log.failed || !impervious || !canopy) return;
  const overfull = shareOf(circle, (index) => {
    const values = [impervious.cells[index] ?? 0, canopy.cells[index] ?? 0];
    return Math.max(...values) <= 100 && Math.min(...values) + Math.max(...values) > 150;
  });
  if (overfull > 0.01) {
    const text = `Impervious and canopy add up to over 150 % in ${percent(overfull)} of the circle.`;
    log.tell('W53', places.canopy, `${text} Check that they are two layers, and of about the same year.`);
  }
}
