/** A raster that is gzipped or zipped. It cannot be read in parts, so it is unpacked into memory. */
import { excerpt } from '../../messages/message.ts';
import type { Bytes, RangedFile } from '../../text/bytes.ts';
import { unpack } from '../../text/unpack.ts';
import { BadZip, members } from '../../text/zip.ts';
import { damaged, MIB, RASTER_LIMITS, refusal } from './faults.ts';

/** Small enough that no slice can unpack to more than 17 MiB. */
const SLICE_BYTES = 16 * 1024;
const READ_BYTES = 4 * MIB;

async function* slices(file: RangedFile): Bytes {
  for (let offset = 0; offset < file.size; offset += READ_BYTES) {
    const chunk = await file.read(offset, READ_BYTES);
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) yield chunk.subarray(at, at + SLICE_BYTES);
  }
}

/** Gathers streams, up to the limit for all of them together. */
function gatherer(file: string): (bytes: Bytes) => Promise<Buffer> {
  let size = 0;
  return async (bytes) => {
    const chunks: Uint8Array[] = [];
    for await (const chunk of bytes) {
      size += chunk.length;
      if (size > RASTER_LIMITS.unpackedBytes)
        throw refusal(
          file,
          `The file unpacks to over ${RASTER_LIMITS.unpackedBytes / MIB} MiB. Unpack it yourself: a plain raster may have any size.`,
        );
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  };
}

/** Downloads come with legends and metadata beside the raster. */
async function unzip(file: RangedFile): Promise<Buffer> {
  const gather = gatherer(file.name);
  const rasters = new Map<string, Buffer>();
  try {
    for await (const { name, bytes } of members(slices(file))) {
      const content = await gather(bytes);
      if (/\.tiff?$/i.test(name) && !name.startsWith('__MACOSX/')) rasters.set(name, content);
    }
  } catch (error) {
    throw error instanceof BadZip ? damaged(file.name, error.message) : error;
  }
  const [only, second] = rasters.values();
  if (!only) throw refusal(file.name, 'The zip file holds no .tif or .tiff file. Download the layer as a GeoTIFF.');
  if (!second) return only;
  const names = [...rasters.keys()].slice(0, 3).map(excerpt).join(', ');
  throw refusal(file.name, `The zip file holds ${rasters.size} rasters, such as ${names}. Unpack it, and name one.`);
}

function inMemory(name: string, bytes: Buffer): RangedFile {
  return { name, size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length) };
}

/** The file itself, unless it is packed. */
export async function unpackRaster(file: RangedFile): Promise<RangedFile> {
  const head = Buffer.from(await file.read(0, 4)).toString('latin1');
  if (head === 'PK\x03\x04') return inMemory(file.name, await unzip(file));
  if (head.startsWith('\x1f\x8b')) return inMemory(file.name, await gatherer(file.name)(unpack(slices(file), file.name)));
  return file;
}
