/** The pieces of a file that is being made. Those of a long job wait outside memory until all its files can be written. */

/** Bytes, or the way to fetch them from where they wait. */
export type Chunk = Uint8Array | (() => Uint8Array);

/** A place for chunks to wait in. */
export interface Spool {
  keep(bytes: Uint8Array): Chunk;
  /** Its chunks cannot be fetched after this. */
  close(): void;
}

export const IN_MEMORY: Spool = { keep: (bytes) => bytes, close() {} };

export function bytesOf(chunk: Chunk): Uint8Array {
  return typeof chunk === 'function' ? chunk() : chunk;
}

export function joinChunks(chunks: readonly Chunk[]): Buffer {
  return Buffer.concat(chunks.map(bytesOf));
}
