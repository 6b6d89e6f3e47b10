/** Unpacks gzip and zip files as they are read, within limits. */
import { createGunzip } from 'node:zlib';
import { LIMITS } from '../limits.ts';
import { type InputError, inputError } from '../messages/message.ts';
import { type Bytes, peek } from './bytes.ts';
import { narrow } from './encoding.ts';

/** Small enough that no slice can unpack to more than 17 MiB. */
const SLICE_BYTES = 16 * 1024;
const MOST_LAYERS = 3;
const ZIP_CLUTTER = /\/$|^__MACOSX\/|(^|\/)(\.DS_Store|Thumbs\.db|desktop\.ini)$/;
const OFFICE_MEMBER = /^(\[Content_Types\]\.xml|_rels\/|docProps\/|xl\/|word\/|mimetype$)/;

/** One file's way through its layers of packing. */
class Unpacker {
  readonly #file: string;
  /** The bytes that have come out of each layer. Layer 0 is the file itself. */
  readonly #sizes: number[] = [];

  constructor(file: string) {
    this.#file = file;
  }

  get packedBytes(): number {
    return this.#sizes[0] ?? 0;
  }

  async *content(source: Bytes, layer: number): Bytes {
    const { head, bytes } = await peek(source, 4);
    const isGzip = head[0] === 0x1f && head[1] === 0x8b;
    const isZip = head.toString('latin1', 0, 4) === 'PK\x03\x04';
    if (head.toString('latin1', 0, 4) === 'PAR1')
      throw this.#refusal("The file is in Parquet, not text. Get NOAA's pipe-separated copy of GHCNh, whose name ends in .psv.");
    if (layer === MOST_LAYERS || !(isGzip || isZip)) yield* narrow(this.#metered(bytes, layer));
    else if (isGzip) yield* this.content(this.#gunzip(this.#metered(sliced(bytes), layer)), layer + 1);
    else yield* this.#unzip(this.#metered(sliced(bytes), layer), layer + 1);
  }

  #refusal(text: string): InputError {
    return inputError('E08', { file: this.#file }, text);
  }

  #damaged(cause: string): InputError {
    return this.#refusal(`The file is packed, but damaged or cut short (${cause}). Download it again, or unpack it yourself.`);
  }

  async *#metered(source: Bytes, layer: number): Bytes {
    for await (const chunk of source) {
      const size = (this.#sizes[layer] ?? 0) + chunk.length;
      this.#sizes[layer] = size;
      if (size > LIMITS.unpackedBytes) throw this.#refusal('The file holds more than 16 GiB. Split it.');
      if (size > LIMITS.freelyUnpackedBytes && size > this.packedBytes * LIMITS.expansion)
        throw this.#refusal(`The file unpacks to over ${LIMITS.expansion} times its size. Unpack it yourself.`);
      yield chunk;
    }
  }

  /** A slice at a time, so that nothing is read ahead, and so that bytes which zlib would pass over are noticed. */
  async *#gunzip(source: Bytes): Bytes {
    const stream = createGunzip({ chunkSize: 128 * 1024 });
    const ready: Uint8Array[] = [];
    let fail: (error: Error) => void = () => {};
    stream.on('data', (chunk: Uint8Array) => ready.push(chunk)).on('error', (error) => fail(error));
    const step = (start: (done: () => void) => void): Promise<void> =>
      new Promise((resolve, reject) => {
        fail = (error) => reject(this.#damaged(error.message));
        start(resolve);
      });
    let given = 0;
    try {
      for await (const slice of source) {
        if (stream.bytesWritten === given) await step((done) => stream.write(slice, (error) => error || done()));
        const unread = slice.subarray(Math.max(0, stream.bytesWritten - given));
        given += slice.length;
        if (unread.some((byte) => byte > 0x20)) throw this.#damaged('other data follow the packed data');
        yield* ready.splice(0);
      }
      if (!stream.readableEnded) await step((done) => stream.on('end', done).end());
      yield* ready;
    } finally {
      stream.destroy();
    }
  }

  /** The members one after another. Each may have its own packing and encoding. */
  async *#unzip(source: Bytes, layer: number): Bytes {
    const { BadZip, members } = await import('./zip.ts');
    let count = 0;
    try {
      for await (const { name, bytes } of members(source)) {
        if (OFFICE_MEMBER.test(name))
          throw this.#refusal('The file is a workbook or a document. Save it as CSV or as plain text.');
        if (ZIP_CLUTTER.test(name)) for await (const _ of this.#metered(bytes, layer));
        else {
          if (count++ > 0) yield Buffer.from('\n');
          yield* this.content(bytes, layer);
        }
      }
    } catch (error) {
      throw error instanceof BadZip ? this.#damaged(error.message) : error;
    }
  }
}

export async function* sliced(source: Bytes, mostBytes = SLICE_BYTES): Bytes {
  for await (const chunk of source) {
    for (let at = 0; at < chunk.length; at += mostBytes) yield chunk.subarray(at, at + mostBytes);
  }
}

/**
 * The content of a file, whether it is plain, gzipped or zipped, with UTF-16 turned into UTF-8. The packing is known by its
 * first bytes. What swells past the limit is held back while it may yet be refused, so that no work is spent on it.
 */
export async function* unpack(source: Bytes, file: string): Bytes {
  const unpacker = new Unpacker(file);
  const held: Uint8Array[] = [];
  let [heldBytes, heldFrom, heldTo] = [0, 0, 0];
  for await (const chunk of unpacker.content(source, 0)) {
    const isModest = unpacker.packedBytes > heldTo && heldBytes <= (heldTo - heldFrom) * LIMITS.expansion;
    if (isModest || heldBytes > LIMITS.freelyUnpackedBytes) {
      yield* held.splice(0);
      [heldBytes, heldFrom] = [0, heldTo];
    }
    held.push(chunk);
    heldBytes += chunk.length;
    heldTo = unpacker.packedBytes;
  }
  yield* held;
}
