/** AERSURFACE's whole job: from the rasters that a control file names to the files that it asks for. */
import type { FileName } from '../deck/values.ts';
import type { Log } from '../messages/log.ts';
import type { RangedFile } from '../text/bytes.ts';
import type { Chunk } from '../text/chunks.ts';
import { linesToBytes } from '../text/writer.ts';
import { characterise } from './characteristics.ts';
import { checkGround } from './checks.ts';
import type { LandControl, LayerKind } from './control/control.ts';
import { writeCharacteristics, writeGrid } from './result-files.ts';
import { type Cut, cellsBySector } from './site/cut.ts';
import { type LandSummary, summarise } from './summary.ts';

export interface LandFiles {
  readRanges<T>(file: FileName, use: (file: RangedFile) => Promise<T>): Promise<T>;
  write(name: string, chunks: readonly Chunk[]): Promise<unknown>;
}

/** Each raster is tried, so that the faults of all are said together. */
async function cutLayers({ layers, site }: LandControl, files: LandFiles, log: Log): Promise<Map<LayerKind, Cut>> {
  // A job without rasters never loads their libraries.
  const { cutRaster } = await import('./raster/cut-raster.ts');
  const cuts = new Map<LayerKind, Cut>();
  for (const { kind, file } of layers) {
    const cut = await files
      .readRanges(file, (raster) => cutRaster(raster, site.centre))
      .catch((error: unknown) => log.keep(error));
    if (cut) cuts.set(kind, cut);
  }
  return cuts;
}

/** Warnings go to the log. Bad input throws an InputError. */
export async function makeCharacteristics(control: LandControl, files: LandFiles, log: Log): Promise<LandSummary> {
  const { site, layers } = control;
  const cuts = await cutLayers(control, files, log);
  const cover = cuts.get('NLCD');
  if (!cover || log.failed) throw log.errors();
  const ground = { cover, impervious: cuts.get('MPRV'), canopy: cuts.get('CNPY') };
  const sectorCells = cellsBySector(cover, site.radius, site.sectors);
  const placeOf = (wanted: LayerKind): FileName['place'] =>
    layers.find(({ kind }) => kind === wanted)?.file.place ?? site.centre.place;
  checkGround(ground, site, sectorCells, { cover: placeOf('NLCD'), impervious: placeOf('MPRV'), canopy: placeOf('CNPY') }, log);
  if (log.failed) throw log.errors();
  const summary = summarise(control, cover, characterise(ground, site, sectorCells));
  await files.write(control.output.name, writeCharacteristics(control, summary));
  for (const layer of layers) {
    const cut = cuts.get(layer.kind);
    if (cut && layer.gridFile) await files.write(layer.gridFile.name, writeGrid(layer, cut));
    if (cut && layer.tagFile) await files.write(layer.tagFile.name, linesToBytes(cut.header));
  }
  return summary;
}
