/** Reads an archive from end to end, and cuts it into pieces. */

import { createHash } from 'node:crypto';
import { recogniseFormat } from '../../archives/formats.ts';
import { InputError, inputError } from '../../messages/message.ts';
import { ONE_MINUTE } from '../../minutes/one-minute.ts';
import { recogniseMinutes } from '../../minutes/survey.ts';
import { firstLines, recogniseArchive } from '../../stages/inspect.ts';
import { holdsRaster } from '../../stages/inspect-raw.ts';
import type { TextFile } from '../../text/lines.ts';
import { parseLines } from '../../text/lines.ts';
import type { StationFormat } from './formats.ts';
import { isDeckFormat, isMinuteFormat } from './formats.ts';
import type { Catalogue, PieceStore, Scanned, Wants } from './piece.ts';
import { shortHash } from './piece.ts';
import { isDailyRecord, scanDaily } from './scan-daily.ts';
import { scanMinutes } from './scan-minutes.ts';
import { scanRecords } from './scan-records.ts';

const FIRST_LINES = 20;

/** Throws an InputError for a file that stations do not take. */
export async function recogniseStationFormat(open: () => TextFile): Promise<StationFormat> {
  const file = open();
  const notText = (error: unknown): string[] | Promise<never> => (error instanceof InputError ? [] : Promise.reject(error));
  const lines = await parseLines(file, firstLines(FIRST_LINES)).catch(notText);
  const minutes = recogniseMinutes(lines);
  if (minutes) return minutes === ONE_MINUTE ? 'DSI-6405' : 'DSI-6401';
  if (lines.some(isDailyRecord)) return 'GHCN-Daily';
  const known = recogniseFormat(lines);
  if (!known && (await holdsRaster(open()))) return 'GeoTIFF';
  const format = known ?? (await recogniseArchive(open()));
  if (isDeckFormat(format)) return format;
  const cause = `The file is ${format}, and stations take only ISD, GHCNh, FSL, IGRA and one-minute winds.`;
  throw inputError('E42', { file: file.name }, `${cause} Move it, and run it with decks.`);
}

/** A raster is one piece, of no station and no year. */
async function scanRaster({ bytes }: TextFile): Promise<Scanned[]> {
  const hash = createHash('sha256');
  for await (const chunk of bytes) hash.update(chunk);
  return [{ piece: { format: 'GeoTIFF', id: '', isWban: false, part: 0, hash: shortHash(hash), days: [] } }];
}

/** Gives every piece, and the lines of those that are wanted. The store is handed those that it wants, but no raw minutes. */
export async function scanArchive(open: () => TextFile, wants: Wants, store: PieceStore | undefined): Promise<Scanned[]> {
  const format = await recogniseStationFormat(open);
  if (format === 'GeoTIFF') return scanRaster(open());
  if (isMinuteFormat(format)) return scanMinutes(open(), format, wants);
  const isKept: Wants = (id, part) => store?.wants(id, part, format) ?? false;
  const either: Wants = (id, part) => wants(id, part) || isKept(id, part);
  const scanned = await (format === 'GHCN-Daily' ? scanDaily(open(), either) : scanRecords(open(), format, either));
  for (const { piece, lines } of scanned) if (lines && isKept(piece.id, piece.part)) await store?.keep(piece.hash, lines);
  return scanned;
}

export async function catalogueOf(open: () => TextFile, store?: PieceStore): Promise<Catalogue> {
  try {
    const scanned = await scanArchive(open, () => false, store);
    return { pieces: scanned.map(({ piece }) => piece), faults: [] };
  } catch (error) {
    if (error instanceof InputError) return { pieces: [], faults: error.diagnostics };
    throw error;
  }
}
