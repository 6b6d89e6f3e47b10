/** Opens a GeoTIFF and reads its first image's header, with a bound on all that the header can ask for. */
import type { GeoTIFFImage } from 'geotiff';
import { GeoTIFF } from 'geotiff';
import { printable } from '../../messages/message.ts';
import type { RangedFile } from '../../text/bytes.ts';
import { damaged, MIB, RASTER_LIMITS, ReadFailure, refusal } from './faults.ts';
import { unpackRaster } from './packed.ts';
import { isTiff } from './signature.ts';

export interface Raster {
  readonly file: RangedFile;
  readonly image: GeoTIFFImage;
  /** By their names in the TIFF and GeoTIFF standards. A file may put a value of any type under any of them. */
  readonly tags: Readonly<Record<string, unknown>>;
  readonly keys: Readonly<Record<string, unknown>>;
}

/** NaN unless the value is a number, or a list with one at this index. */
export function numberIn(value: unknown, index = 0): number {
  const found: unknown = typeof value === 'object' && value !== null ? Reflect.get(value, index) : [value][index];
  return typeof found === 'number' ? found : Number.NaN;
}

function guarded(file: RangedFile): RangedFile {
  const read = async (offset: number, length: number): Promise<Uint8Array> => {
    if (!(Number.isSafeInteger(offset) && offset >= 0 && offset < file.size)) throw damaged(file.name, 'it points past its end');
    return file.read(offset, Math.min(length, file.size - offset)).catch((cause: unknown) => {
      throw new ReadFailure(file.name, { cause });
    });
  };
  return { name: file.name, size: file.size, read };
}

/** What geotiff reads from. It asks for each tag's bytes before it makes room for them, so this bounds its memory too. */
function headerSource(file: RangedFile): Parameters<typeof GeoTIFF.fromSource>[0] {
  let asked = 0;
  const fetchSlice = async (slice: { offset: number; length: number }): Promise<typeof slice & { data: ArrayBuffer }> => {
    asked += slice.length;
    if (!(asked <= RASTER_LIMITS.headerBytes))
      throw refusal(
        file.name,
        `The raster's header is damaged, or is over ${RASTER_LIMITS.headerBytes / MIB} MiB. Clip the raster to the site.`,
      );
    return { ...slice, data: new Uint8Array(await file.read(slice.offset, slice.length)).buffer };
  };
  return {
    fileSize: file.size,
    fetchSlice,
    fetch: (slices) => Promise.all(slices.map(async (slice) => (await fetchSlice(slice)).data)),
    close: async () => {},
  };
}

function explainOtherFile(head: Buffer): string {
  const text = head.toString('latin1');
  if (text === '') return 'The file is empty. Download it again.';
  if (text.startsWith('EHFA_HEADER')) return 'The file is an Erdas Imagine raster. Make a GeoTIFF of it with gdal_translate.';
  if (/^\s*[<{]/.test(text)) return "The file is a web page or a server's message, not a GeoTIFF. Download it again.";
  return 'The file is not a GeoTIFF. Download the layer as one, or convert it with gdal_translate.';
}

export async function openRaster(given: RangedFile): Promise<Raster> {
  if (given.size === 0) throw refusal(given.name, explainOtherFile(Buffer.alloc(0)));
  const file = guarded(await unpackRaster(guarded(given)));
  const head = Buffer.from(await file.read(0, 16));
  if (!isTiff(head)) throw refusal(file.name, explainOtherFile(head));
  const tiff = await GeoTIFF.fromSource(headerSource(file));
  const directory = await tiff.getSlice(tiff.firstIFDOffset, 8);
  const tagCount = tiff.bigTiff ? directory.readUint64(tiff.firstIFDOffset) : directory.readUint16(tiff.firstIFDOffset);
  if (tagCount > RASTER_LIMITS.tags) throw damaged(file.name, `its header claims ${tagCount} tags`);
  // Lazily, geotiff would make room for a list without our bound, and would misread the lists of big-endian files.
  tiff.parser.eager = true;
  const image = await tiff.getImage();
  return { file, image, tags: image.fileDirectory.toObject(), keys: image.getGeoKeys() ?? {} };
}

/** Each tag and GeoKey with the start of its value. */
export function describeHeader({ file, tags, keys }: Raster): string[] {
  const show = (value: unknown): string => {
    if (typeof value !== 'object') return String(value).replaceAll('\0', '').slice(0, 1000);
    const numbers = Array.from({ length: 17 }, (_, index) => numberIn(value, index)).filter((own) => !Number.isNaN(own));
    return numbers.length > 16 ? `${numbers.slice(0, 16).join(' ')} ...` : numbers.join(' ');
  };
  const entries = Object.entries({ ...tags, ...keys }).map(([name, value]) => `${name}: ${show(value)}`);
  return [`The header of ${file.name}`, ...entries].map(printable);
}
