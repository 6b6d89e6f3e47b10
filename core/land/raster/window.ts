/** Reads a window of a raster's cells, from only those tiles or strips that it touches. */

import { BaseDecoder } from 'geotiff';
import { orElse } from '../../text/numbers.ts';
import { NO_VALUE } from '../site/cut.ts';
import { DECOMPRESSORS, type Decompress, UNCOMPRESSED } from './compression.ts';
import { damaged, MIB, RASTER_LIMITS, REWRITE, refusal } from './faults.ts';
import { numberIn, type Raster } from './header.ts';

/** A bucket answers many reads at once sooner than one after another. */
const MOST_AT_ONCE = 32;
const BYTES_AT_ONCE = 16 * MIB;
const FLOATING_POINT_PREDICTOR = 3;
const UNREAD: Readonly<Record<number, string>> = { 7: 'JPEG', 34887: 'LERC', 34925: 'LZMA', 50001: 'WebP' };

export interface Window {
  readonly left: number;
  readonly top: number;
  readonly columns: number;
  readonly rows: number;
}

/** How the cells are stored. A block is a tile or a strip. */
interface Storage {
  readonly blockColumns: number;
  readonly blockRows: number;
  readonly cellBytes: number;
  readonly predictor: number;
  readonly compressed: boolean;
  readonly decompress: Decompress;
}

/** The part of a block that has to be read: all of it if it is compressed, and otherwise only the window's rows. */
interface Part extends Window {
  readonly index: number;
  readonly skippedBytes: number;
  readonly bytes: number;
}

function storageOf({ file, image, tags }: Raster): Storage {
  const compression = orElse(numberIn(tags.Compression), UNCOMPRESSED);
  const decompress = DECOMPRESSORS.get(compression);
  const bits = numberIn(tags.BitsPerSample);
  const [blockColumns, blockRows] = [image.getTileWidth(), image.getTileHeight()];
  if (image.getSamplesPerPixel() !== 1)
    throw refusal(file.name, 'The raster has several bands, as a picture of a map has. Download the data, which have one band.');
  if (!decompress)
    throw refusal(
      file.name,
      `The raster's compression (${UNREAD[compression] ?? compression}) is not read. Write it again with: ${REWRITE}.`,
    );
  if (![8, 16, 32, 64].includes(bits))
    throw refusal(file.name, `The raster has cells of ${bits} bits. Write it again with: gdal_translate -ot Byte -co NBITS=8.`);
  if (![blockColumns, blockRows].every((size) => Number.isInteger(size) && size > 0))
    throw damaged(file.name, 'its tiles have no size');
  const predictor = compression === UNCOMPRESSED ? 1 : orElse(numberIn(tags.Predictor), 1);
  return { blockColumns, blockRows, cellBytes: bits / 8, predictor, compressed: compression !== UNCOMPRESSED, decompress };
}

function partsOf({ file, image }: Raster, { blockColumns, blockRows, cellBytes, compressed }: Storage, window: Window): Part[] {
  const parts: Part[] = [];
  const across = Math.ceil(image.getWidth() / blockColumns);
  const rowBytes = blockColumns * cellBytes;
  let total = 0;
  for (let y = Math.floor(window.top / blockRows); y * blockRows < window.top + window.rows; y++) {
    const top = compressed ? y * blockRows : Math.max(y * blockRows, window.top);
    const rows = (compressed ? (y + 1) * blockRows : Math.min((y + 1) * blockRows, window.top + window.rows)) - top;
    for (let x = Math.floor(window.left / blockColumns); x * blockColumns < window.left + window.columns; x++) {
      const [skippedBytes, bytes] = [(top - y * blockRows) * rowBytes, rows * rowBytes];
      parts.push({ index: y * across + x, left: x * blockColumns, top, columns: blockColumns, rows, skippedBytes, bytes });
      total += bytes;
      if (bytes > RASTER_LIMITS.blockBytes || total > RASTER_LIMITS.windowBytes || parts.length > RASTER_LIMITS.windowBlocks)
        throw refusal(file.name, `The raster's strips or tiles are too large or too many. Write it again with: ${REWRITE}.`);
    }
  }
  return parts;
}

/** geotiff undoes the predictor, on bytes that are decompressed already. */
class PredictorDecoder extends BaseDecoder {
  override decodeBlock(buffer: ArrayBufferLike): ArrayBufferLike {
    return buffer;
  }
}

async function cellsFrom(bytes: Uint8Array, { image }: Raster, storage: Storage, part: Part): Promise<ArrayLike<number>> {
  const { cellBytes, predictor } = storage;
  const whole = new ArrayBuffer(part.bytes);
  new Uint8Array(whole).set(bytes.subarray(0, part.bytes));
  if (!image.littleEndian && predictor !== FLOATING_POINT_PREDICTOR && cellBytes > 1)
    for (let at = 0; at < part.bytes; at += cellBytes) new Uint8Array(whole, at, cellBytes).reverse();
  const layout = { tileWidth: part.columns, tileHeight: part.rows, bitsPerSample: [cellBytes * 8], planarConfiguration: 1 };
  await new PredictorDecoder({ ...layout, predictor }).decode(whole);
  return image.getArrayForSample(0, whole);
}

/** Undefined for a block that a sparse file leaves out. */
async function readPart(raster: Raster, storage: Storage, part: Part): Promise<ArrayLike<number> | undefined> {
  const { file, image, tags } = raster;
  const offset = numberIn(tags.StripOffsets ?? tags.TileOffsets, part.index);
  const stored = numberIn(tags.StripByteCounts ?? tags.TileByteCounts, part.index);
  if (stored === 0) return undefined;
  // No method of compression doubles the size.
  const isSound = offset + stored <= file.size && stored > 0 && (!storage.compressed || stored <= 2 * part.bytes + 1024);
  if (!isSound) throw damaged(file.name, `its strip or tile ${part.index + 1} is not there`);
  const packed = await file.read(offset + part.skippedBytes, storage.compressed ? stored : part.bytes);
  const bytes = await storage.decompress(packed, part.bytes);
  // The last strip ends with the raster.
  const needed = Math.min(part.rows, image.getHeight() - part.top) * part.columns * storage.cellBytes;
  if (bytes.length < needed) throw damaged(file.name, `its strip or tile ${part.index + 1} is too short`);
  return cellsFrom(bytes, raster, storage, part);
}

function copy(valueAt: (index: number) => number, part: Part, window: Window, cells: Uint8Array): void {
  const [left, right] = [Math.max(part.left, window.left), Math.min(part.left + part.columns, window.left + window.columns)];
  for (let row = Math.max(part.top, window.top); row < Math.min(part.top + part.rows, window.top + window.rows); row++) {
    for (let column = left; column < right; column++) {
      const value = valueAt((row - part.top) * part.columns + column - part.left);
      const fits = Number.isInteger(value) && value >= 0 && value < NO_VALUE;
      cells[(row - window.top) * window.columns + column - window.left] = fits ? value : NO_VALUE;
    }
  }
}

/** The window must lie within the raster. The no-data tag masks nothing, since NLCD's own files give it as 0 for a true 0 %. */
export async function readWindow(raster: Raster, window: Window): Promise<Uint8Array> {
  const storage = storageOf(raster);
  const parts = partsOf(raster, storage, window);
  const cells = new Uint8Array(window.columns * window.rows);
  const leftOut = Number.parseFloat(String(raster.tags.GDAL_NODATA ?? 0));
  const largest = Math.max(...parts.map(({ bytes }) => bytes));
  const atOnce = Math.max(1, Math.min(MOST_AT_ONCE, Math.floor(BYTES_AT_ONCE / largest)));
  const take = async (part: Part): Promise<void> => {
    const values = await readPart(raster, storage, part);
    copy((index) => values?.[index] ?? leftOut, part, window, cells);
  };
  for (let at = 0; at < parts.length; at += atOnce) {
    // No read is left under way when the file is closed.
    const outcomes = await Promise.allSettled(parts.slice(at, at + atOnce).map(take));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }
  return cells;
}
