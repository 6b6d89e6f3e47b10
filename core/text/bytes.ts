/** Files as streams of bytes. */

import { bytesOf, type Chunk } from './chunks.ts';

export type Bytes = AsyncIterable<Uint8Array>;

/** Looks at a stream's first chunks, at least `length` bytes if it has them, and gives the whole stream back. */
export async function peek(source: Bytes, length: number): Promise<{ head: Buffer; bytes: Bytes }> {
  const iterator = source[Symbol.asyncIterator]();
  const chunks: Uint8Array[] = [];
  for (let size = 0; size < length; ) {
    const next = await iterator.next();
    if (next.done) break;
    chunks.push(next.value);
    size += next.value.length;
  }
  const [first] = chunks;
  const head = chunks.length === 1 && Buffer.isBuffer(first) ? first : Buffer.concat(chunks);
  async function* whole(): Bytes {
    try {
      yield head;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return { head, bytes: whole() };
}

export async function* streamOf(chunks: readonly Chunk[]): Bytes {
  for (const chunk of chunks) yield bytesOf(chunk);
}

/** A whole stream, or undefined for one that is longer. */
export async function chunksUpTo(source: Bytes, mostBytes: number): Promise<Uint8Array[] | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > mostBytes) return undefined;
    chunks.push(chunk);
  }
  return chunks;
}

/** A file that is read in parts, in any order. */
export interface RangedFile {
  readonly name: string;
  readonly size: number;
  /** Gives fewer bytes only at the file's end. */
  read(offset: number, length: number): Promise<Uint8Array>;
}
