/** A station on a disk, in a folder that may be laid out like the bucket. */

import { basename, dirname, join, relative, resolve } from 'node:path';
import { inputError } from '../core/messages/message.ts';
import { memoryPieces } from '../core/stations/catalogue/memory-pieces.ts';
import type { Catalogue } from '../core/stations/catalogue/piece.ts';
import { catalogueOf } from '../core/stations/catalogue/scan.ts';
import type { StationSupplier } from '../core/stations/run-station.ts';
import { runStation, type StationOptions, type StationStep } from '../core/stations/run-station.ts';
import { withSlashes } from '../core/text/paths.ts';
import { filesUnder } from './files-under.ts';
import { FolderWorkspace } from './folder-workspace.ts';
import { kindAt } from './kind-at.ts';

/** A place is looked for beside station.json, then from the root above stations/<id>/, and then from `here`. */
function rootsOf(home: string, here: string): string[] {
  return [home, join(home, '..', '..'), here];
}

/** The folder that downloads go into: the first that has one of the places, or else the one that the layout suggests. */
export async function archiveRoot(description: string, here: string, places: readonly string[]): Promise<string> {
  const home = dirname(resolve(here, description));
  for (const root of rootsOf(home, here)) for (const place of places) if (await kindAt(resolve(root, place))) return root;
  return basename(dirname(home)) === 'stations' ? join(home, '..', '..') : home;
}

async function filesAt(place: string, home: string, here: string): Promise<string[]> {
  for (const root of rootsOf(home, here)) {
    const path = resolve(root, place);
    const kind = await kindAt(path);
    if (!kind) continue;
    const paths = kind.isDirectory() ? (await filesUnder(path)).map((name) => join(path, name)) : [path];
    return paths.map((file) => withSlashes(relative(here, file)));
  }
  return [];
}

/** `description` and the names of archives start from `here`. */
export function stationFolder(
  description: string,
  here: string,
  { years = [], onProgress }: StationOptions = {},
): StationSupplier {
  const pieces = memoryPieces(years);
  const workspace = new FolderWorkspace(here);
  const home = dirname(resolve(here, description));
  return {
    id: basename(home),
    description: withSlashes(description),
    readDescription: () => workspace.read(description),
    listBeside: () => filesUnder(home),
    listArchives: (place) => filesAt(place, home, here),
    async catalogues(names) {
      const catalogues: Catalogue[] = [];
      for (const name of names) {
        onProgress?.(`Looking through ${name}`);
        catalogues.push(await catalogueOf(() => ({ name, bytes: workspace.read(name) }), pieces));
      }
      return catalogues;
    },
    readArchive: (name) => workspace.read(name),
    readBeside: (name) => workspace.read(join(home, name)),
    openRaster: ({ source, isArchive }) => workspace.ranges(isArchive ? source : join(home, source)),
    pieces,
    notes: workspace,
    changed: (name) => inputError('E08', { file: name }, 'The file changed while it was being read. Run again.'),
  };
}

/** The results go into `out`, which starts from `here` too. */
export function runStationFolder(
  description: string,
  here: string,
  out: string | undefined,
  options: StationOptions,
): AsyncIterable<StationStep> {
  const name = withSlashes(out ?? 'results');
  const results = { name, folder: (job: string) => new FolderWorkspace(resolve(here, name, job)) };
  return runStation(stationFolder(description, here, options), results, options);
}
