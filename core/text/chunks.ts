/** The pieces of a file that is being made. Those of a long job wait outside memory until all its files can be written. */

/** Bytes that wait outside memory. */
interface Waiting {
  readonly length: number;
  /** `target` is as long as they are. */
  copyTo(target: Uint8Array): Uint8Array;
}

export type Chunk = Uint8Array | Waiting;

/** A place for chunks to wait in. */
export interface Spool {
  /** Gives back the same bytes, or a chunk that no longer needs them. */
  keep(bytes: Uint8Array): Chunk;
  /** Its chunks cannot be fetched after this. */
  close(): void;
}

export const IN_MEMORY: Spool = { keep: (bytes) => bytes, close() {} };

export function bytesOf(chunk: Chunk): Uint8Array {
  return 'copyTo' in chunk ? chunk.copyTo(Buffer.allocUnsafe(chunk.length)) : chunk;
}

/** The bytes of each chunk, good only until the next is asked for. So a file of any length passes through one buffer. */
export function* inTurn(chunks: readonly Chunk[]): Generator<Uint8Array> {
  let buffer = Buffer.alloc(0);
  for (const chunk of chunks) {
    if ('copyTo' in chunk && chunk.length > buffer.length) buffer = Buffer.allocUnsafe(chunk.length);
    yield 'copyTo' in chunk ? chunk.copyTo(buffer.subarray(0, chunk.length)) : chunk;
  }
}

export function joinChunks(chunks: readonly Chunk[]): Buffer {
  return Buffer.concat(chunks.map(bytesOf));
}
