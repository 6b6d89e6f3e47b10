/** The bounds on a raster, and how its faults are told. docs/land-cover.md states the bounds. */
import { InputError, inputError } from '../../messages/message.ts';

export const MIB = 1024 * 1024;

export const RASTER_LIMITS = {
  tags: 500,
  headerBytes: 32 * MIB,
  /** One tile or strip, once it is decompressed. */
  blockBytes: 64 * MIB,
  /** All the tiles or strips that a site needs. */
  windowBytes: 512 * MIB,
  windowBlocks: 5000,
  /** A gzipped or zipped raster is held in memory. */
  unpackedBytes: 128 * MIB,
  leastCellMetres: 10,
  mostCellMetres: 100,
} as const;

export const REWRITE = 'gdal_translate -co TILED=YES -co COMPRESS=DEFLATE';

export function refusal(file: string, text: string): InputError {
  return inputError('E50', { file }, text);
}

export function damaged(file: string, cause: string): InputError {
  return refusal(file, `The raster is damaged or cut short (${cause.slice(0, 80)}). Download it again.`);
}

/** The file could not be read: not the raster's fault, and so not to be told as damage. */
export class ReadFailure extends Error {}

/** Runs library code on a file's bytes. The libraries throw plain errors at bytes that make no sense. */
export async function blamingFile<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof ReadFailure) throw error.cause;
    if (error instanceof InputError) throw error;
    throw damaged(file, 'its header or its cells make no sense');
  }
}
