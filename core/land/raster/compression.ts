/**
 * Decompresses a tile or strip into a buffer of its known size. geotiff's own decoders grow their output without bound, so that
 * a few damaged bytes could fill memory.
 */
import { constants, inflateSync } from 'node:zlib';
import { ZSTDDecoder } from 'zstddec';

/** Gives at most `size` bytes, and fewer if the data end early. */
export type Decompress = (packed: Uint8Array, size: number) => Uint8Array | Promise<Uint8Array>;

const CLEAR = 256;
const END = 257;
const FIRST_PHRASE = 258;
const MOST_CODES = 4096;

/** TIFF 6.0, section 13. Every phrase is a stretch of the output so far, so the table needs only where each starts and ends. */
function lzw(packed: Uint8Array, size: number): Uint8Array {
  const out = new Uint8Array(size);
  const starts = new Uint32Array(MOST_CODES);
  const ends = new Uint32Array(MOST_CODES);
  let next = FIRST_PHRASE;
  let written = 0;
  for (let bit = 0; written < size; ) {
    const width = Math.min(12, 32 - Math.clz32(next));
    if (bit + width > packed.length * 8) break;
    const at = bit >>> 3;
    const threeBytes = ((packed[at] ?? 0) << 16) | ((packed[at + 1] ?? 0) << 8) | (packed[at + 2] ?? 0);
    const code = (threeBytes >> (24 - width - (bit & 7))) & ((1 << width) - 1);
    bit += width;
    if (code === END || code >= next) break;
    if (code === CLEAR) {
      next = FIRST_PHRASE;
      continue;
    }
    const start = written;
    if (code < CLEAR) out[written++] = code;
    else for (let from = starts[code] ?? 0, end = ends[code] ?? 0; from < end; from++) out[written++] = out[from] ?? 0;
    if (next === MOST_CODES) continue;
    // The new phrase is this one and the byte that will come after it.
    starts[next] = start;
    ends[next++] = written + 1;
  }
  return out.subarray(0, written);
}

/** TIFF 6.0, section 9. */
function packBits(packed: Uint8Array, size: number): Uint8Array {
  const out = new Uint8Array(size);
  let written = 0;
  for (let at = 0; at < packed.length && written < size; ) {
    const head = packed[at++] ?? 0;
    if (head < 128) {
      const literal = packed.subarray(at, at + Math.min(head + 1, size - written));
      out.set(literal, written);
      written += literal.length;
      at += head + 1;
    } else if (head > 128) {
      out.fill(packed[at++] ?? 0, written, written + 257 - head);
      written += 257 - head;
    }
  }
  return out.subarray(0, written);
}

function deflate(packed: Uint8Array, size: number): Uint8Array {
  return inflateSync(packed, { maxOutputLength: size, chunkSize: Math.max(size, constants.Z_MIN_CHUNK) });
}

async function zstandard(packed: Uint8Array, size: number): Promise<Uint8Array> {
  const decoder = new ZSTDDecoder();
  await decoder.init();
  return decoder.decode(packed, size);
}

export const UNCOMPRESSED = 1;

/** By the value of the Compression tag. */
export const DECOMPRESSORS: ReadonlyMap<number, Decompress> = new Map<number, Decompress>([
  [UNCOMPRESSED, (bytes) => bytes],
  [5, lzw],
  [8, deflate],
  [32_946, deflate],
  [32_773, packBits],
  [50_000, zstandard],
]);
