/** Writes a GeoTIFF of one band, in any of the layouts in which people get them (TIFF 6.0, BigTIFF and GeoTIFF 1.0). */
import { deflateSync } from 'node:zlib';

export interface GeoTiffOptions {
  readonly columns: number;
  readonly rows: number;
  /** The north-west corner and the cell size, in m. */
  readonly west: number;
  readonly north: number;
  readonly cellSize?: number;
  /** By their numbers. The default is a bare EPSG:5070. */
  readonly keys?: Readonly<Record<number, number>>;
  /** A tile's side. Without it the file has strips. */
  readonly tile?: number;
  readonly stripRows?: number;
  readonly compression?: { readonly code: number; readonly pack: (bytes: Buffer) => Uint8Array };
  readonly predictor?: boolean;
  readonly bits?: 8 | 16;
  readonly bigEndian?: boolean;
  readonly bigTiff?: boolean;
}

export const DEFLATE: GeoTiffOptions['compression'] = { code: 8, pack: (bytes) => deflateSync(bytes, { level: 1 }) };

/** TIFF's codes for the types of value, and their sizes in bytes. */
const [SHORT, LONG, DOUBLE] = [3, 4, 12];
const SIZES: Readonly<Record<number, number>> = { [SHORT]: 2, [LONG]: 4, [DOUBLE]: 8 };
const [DOUBLE_PARAMETERS, FIRST_PROJECTION_PARAMETER] = [34_736, 3078];

type Tag = readonly [tag: number, type: number, values: readonly number[]];
type Cells = (column: number, row: number) => number;

function encode(values: readonly number[], size: number, bigEndian = false, isDouble = false): Buffer {
  const bytes = Buffer.alloc(values.length * size);
  for (const [index, value] of values.entries()) {
    if (isDouble) bytes.writeDoubleLE(value, index * size);
    else bytes.writeUIntLE(value, index * size, Math.min(size, 6));
    if (bigEndian) bytes.subarray(index * size, (index + 1) * size).reverse();
  }
  return bytes;
}

function blocksOf(cellAt: Cells, options: GeoTiffOptions): Uint8Array[] {
  const { columns, rows, tile, stripRows = 16, bits = 8, predictor, bigEndian, compression } = options;
  const blocks: Uint8Array[] = [];
  const width = tile ?? columns;
  for (let top = 0; top < rows; top += tile ?? stripRows) {
    for (let left = 0; left < columns; left += width) {
      const cells = new (bits === 8 ? Uint8Array : Uint16Array)(width * (tile ?? Math.min(stripRows, rows - top)));
      for (let index = 0; index < cells.length; index++) {
        const column = left + (index % width);
        const row = top + Math.floor(index / width);
        cells[index] = cellAt(column, row) - (predictor && column > left ? cellAt(column - 1, row) : 0);
      }
      const bytes = Buffer.from(cells.buffer);
      if (bigEndian && bits === 16) bytes.swap16();
      blocks.push(compression?.pack(bytes) ?? bytes);
    }
  }
  return blocks;
}

function placeTags({ west, north, cellSize = 30, keys = { 1024: 1, 1025: 1, 3072: 5070 } }: GeoTiffOptions): Tag[] {
  const doubles: number[] = [];
  const entries = Object.entries(keys).flatMap(([key, value]) =>
    Number(key) < FIRST_PROJECTION_PARAMETER
      ? [Number(key), 0, 1, value]
      : [Number(key), DOUBLE_PARAMETERS, 1, doubles.push(value) - 1],
  );
  return [
    [33_550, DOUBLE, [cellSize, cellSize, 0]],
    [33_922, DOUBLE, [0, 0, 0, west, north, 0]],
    [34_735, SHORT, [1, 1, 0, entries.length / 4, ...entries]],
    [DOUBLE_PARAMETERS, DOUBLE, [...doubles, 0]],
  ];
}

function storageTags(blocks: readonly Uint8Array[], start: number, options: GeoTiffOptions): Tag[] {
  const { columns, rows, tile, stripRows = 16, bits = 8, compression, predictor } = options;
  const offsets = [start];
  for (const { length } of blocks.slice(0, -1)) offsets.push((offsets.at(-1) ?? 0) + length);
  const shape: Tag[] = tile ? [322, 323].map((tag) => [tag, LONG, [tile]]) : [[278, LONG, [stripRows]]];
  return [
    [256, LONG, [columns]],
    [257, LONG, [rows]],
    [258, SHORT, [bits]],
    [259, SHORT, [compression?.code ?? 1]],
    [262, SHORT, [1]],
    [317, SHORT, [predictor ? 2 : 1]],
    [tile ? 324 : 273, LONG, offsets],
    [tile ? 325 : 279, LONG, blocks.map(({ length }) => length)],
    ...shape,
  ];
}

/** The cells come first, and the header last. */
export function geoTiff(cellAt: Cells, options: GeoTiffOptions): Buffer {
  const { bigEndian, bigTiff } = options;
  const word = bigTiff ? 8 : 4;
  const whole = (size: number, ...values: number[]): Buffer => encode(values, size, bigEndian);
  const blocks = blocksOf(cellAt, options);
  const tags = [...storageTags(blocks, 2 * word, options), ...placeTags(options)].sort(([one], [other]) => one - other);
  const headerAt = blocks.reduce((sum, { length }) => sum + length, 2 * word);
  const count = whole(bigTiff ? 8 : 2, tags.length);
  const lists: Buffer[] = [];
  let listAt = headerAt + count.length + tags.length * (4 + 2 * word) + word;
  const entries = tags.flatMap(([tag, type, values]) => {
    const bytes = encode(values, SIZES[type] ?? 0, bigEndian, type === DOUBLE);
    const start = [whole(2, tag, type), whole(word, values.length)];
    if (bytes.length <= word) return [...start, Buffer.concat([bytes], word)];
    lists.push(bytes);
    listAt += bytes.length;
    return [...start, whole(word, listAt - bytes.length)];
  });
  const signature = [Buffer.from(bigEndian ? 'MM' : 'II'), bigTiff ? whole(2, 43, 8, 0) : whole(2, 42), whole(word, headerAt)];
  return Buffer.concat([...signature, ...blocks, count, ...entries, whole(word, 0), ...lists]);
}
