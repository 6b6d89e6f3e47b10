/** Makes a job's own folder from its plan: the decks, and just the records that the year needs, as plain text. */

import { buffer } from 'node:stream/consumers';
import { Log } from '../messages/log.ts';
import type { Diagnostic } from '../messages/message.ts';
import type { DownloadRecord } from '../report/manifest.ts';
import type { Output } from '../stages/work/workspace.ts';
import { textOutput } from '../stages/work/workspace.ts';
import type { Bytes } from '../text/bytes.ts';
import { chunksUpTo } from '../text/bytes.ts';
import { cutExcerpt, type Excerpt, type Shelf } from './catalogue/excerpt.ts';
import type { NoteShelf } from './download-notes.ts';
import { readNote } from './download-notes.ts';
import { plainTower } from './plain-tower.ts';
import { PLAIN_TOWER } from './sources/tower.ts';
import type { YearPlan } from './year-plan.ts';

/** Where the files that a plan names are read from. */
export interface Supplier extends Shelf {
  readBeside(name: string): Bytes;
  /** Where the archives' notes are read from. Without it, no download is listed. */
  readonly notes?: NoteShelf;
}

export interface Assembled {
  readonly outputs: readonly Output[];
  /** The plan's warnings, and those of this work. */
  readonly cautions: readonly Diagnostic[];
}

const SOURCE_LIST = 'SOURCES.txt';
export const DOWNLOAD_LIST = 'DOWNLOADS.json';
/** A larger raster is not copied for the reviewer. The job reads every raster where it lies. */
const MOST_RASTER_BYTES = 32 * 1024 * 1024;

function listSources(excerpts: readonly Excerpt[]): string {
  const lines = excerpts.flatMap(({ name, pieces }) =>
    pieces.map(({ archive, format }) => `${name} ${format === 'GeoTIFF' ? 'is' : `has ${format} records from`} ${archive}\n`),
  );
  return [...new Set(lines)].join('');
}

/** Where a raster lies: among the archives, or beside station.json. */
export interface RasterPlace {
  /** Within the job. */
  readonly name: string;
  readonly source: string;
  readonly isArchive: boolean;
}

export function rasterPlaces({ rasters = [], excerpts, copies }: YearPlan): RasterPlace[] {
  return [...new Set(rasters)].map((name) => {
    const archive = excerpts.find((excerpt) => excerpt.name === name)?.pieces[0]?.archive;
    return { name, source: archive ?? copies[name] ?? '', isArchive: archive !== undefined };
  });
}

/** The names of the files that `assemble` makes, other than copies of rasters. */
export function namesOf({ decks, papers = {}, excerpts, copies, rasters = [], listsDownloads, conversion }: YearPlan): string[] {
  const given = [...excerpts.map(({ name }) => name), ...Object.keys(copies)].filter((name) => !rasters.includes(name));
  const made = [...(listsDownloads ? [DOWNLOAD_LIST] : []), ...(conversion ? [PLAIN_TOWER] : [])];
  return [...Object.keys({ ...decks, ...papers }), ...given, SOURCE_LIST, ...made];
}

async function copyRaster({ name, source, isArchive }: RasterPlace, supplier: Supplier): Promise<Output[]> {
  const chunks = await chunksUpTo(isArchive ? supplier.readArchive(source) : supplier.readBeside(source), MOST_RASTER_BYTES);
  return chunks ? [{ name, chunks }] : [];
}

export async function listDownloads({ excerpts }: YearPlan, { notes }: Supplier): Promise<DownloadRecord[]> {
  const records: DownloadRecord[] = [];
  for (const name of new Set(excerpts.flatMap(({ pieces }) => pieces.map(({ archive }) => archive)))) {
    const note = notes && (await readNote(name, notes));
    if (note) records.push({ name, address: note.address, date: note.date, bytes: note.bytes, sha256: note.sha256 });
  }
  return records;
}

export async function assemble(plan: YearPlan, supplier: Supplier): Promise<Assembled> {
  const log = new Log();
  const isCopied = (name: string): boolean => !plan.rasters?.includes(name);
  const outputs = Object.entries({ ...plan.decks, ...plan.papers }).map(([name, text]) => textOutput(name, text));
  for (const excerpt of plan.excerpts.filter(({ name }) => isCopied(name)))
    outputs.push({ name: excerpt.name, chunks: await cutExcerpt(excerpt, plan.keepFlagged, supplier, log) });
  for (const [name, source] of Object.entries(plan.copies).filter(([name]) => isCopied(name)))
    outputs.push({ name, chunks: [await buffer(supplier.readBeside(source))] });
  for (const raster of rasterPlaces(plan)) outputs.push(...(await copyRaster(raster, supplier)));
  outputs.push(textOutput(SOURCE_LIST, listSources(plan.excerpts)));
  if (plan.listsDownloads) {
    const list = { version: 1, downloads: await listDownloads(plan, supplier) };
    outputs.push(textOutput(DOWNLOAD_LIST, `${JSON.stringify(list, null, 2)}\n`));
  }
  // Lines were counted within the pieces, which no file shows.
  const withoutLines = log.diagnostics.map((said) => ({ ...said, place: { file: said.place.file } }));
  const tower = await plainTower(plan, (name) => supplier.readBeside(name));
  return { outputs: [...outputs, ...tower.outputs], cautions: [...plan.cautions, ...withoutLines, ...tower.cautions] };
}
