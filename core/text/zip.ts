/** Reads a zip file as a stream, and holds what it read against the directory at the file's end (PKWARE's APPNOTE, 4.3). */
import { Unzip, UnzipInflate } from 'fflate';
import type { Bytes } from './bytes.ts';

/** The zip file is damaged, or is of a kind that cannot be read. */
export class BadZip extends Error {}

export interface Member {
  readonly name: string;
  /** To be read to its end before the next member is asked for. */
  readonly bytes: Bytes;
}

/** Room for the directory of some ten thousand members. */
const TAIL_BYTES = 1024 * 1024;
const [DIRECTORY_ENTRY, DIRECTORY_END] = ['PK\x01\x02', 'PK\x05\x06'];
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ (CRC_TABLE[(crc ^ (bytes[at] ?? 0)) & 0xff] ?? 0);
  return ~crc;
}

function checkDirectory(tail: Buffer, checksums: ReadonlySet<number>): void {
  const end = tail.lastIndexOf(DIRECTORY_END);
  if (end < 0 || end + 22 > tail.length) throw new BadZip('it ends before its directory');
  let at = tail.indexOf(DIRECTORY_ENTRY, Math.max(0, end - tail.readUInt32LE(end + 12) - 76));
  for (; at >= 0 && at + 46 <= end; at = tail.indexOf(DIRECTORY_ENTRY, at + 46)) {
    if (!checksums.has(tail.readInt32LE(at + 16))) throw new BadZip('a checksum is wrong');
  }
}

/** A member's name, then its bytes, then null; and so on for each member. */
async function* pieces(source: Bytes): AsyncGenerator<string | Uint8Array | null> {
  const ready: (string | Uint8Array | null)[] = [];
  const checksums = new Set<number>();
  const tail: Uint8Array[] = [];
  let [unfinished, tailBytes] = [0, 0];
  const zip = new Unzip((member) => {
    let checksum = 0;
    unfinished++;
    ready.push(member.name);
    member.ondata = (error, data, final) => {
      if (error) throw error;
      checksum = crc32(data, checksum);
      ready.push(data);
      if (!final) return;
      ready.push(null);
      checksums.add(checksum);
      unfinished--;
    };
    member.start();
  });
  zip.register(UnzipInflate);
  const push = (slice: Uint8Array, final: boolean): void => {
    try {
      zip.push(slice, final);
    } catch (error) {
      throw new BadZip(error instanceof Error && !(error instanceof TypeError) ? error.message : 'its method is not deflate');
    }
  };
  for await (const chunk of source) {
    tail.push(chunk);
    tailBytes += chunk.length;
    while (tailBytes - (tail[0]?.length ?? 0) > TAIL_BYTES) tailBytes -= tail.shift()?.length ?? 0;
    push(chunk, false);
    yield* ready.splice(0);
  }
  push(new Uint8Array(0), true);
  if (unfinished > 0) throw new BadZip('it ends inside a member');
  checkDirectory(Buffer.concat(tail), checksums);
  yield* ready;
}

export async function* members(source: Bytes): AsyncGenerator<Member> {
  const stream = pieces(source);
  async function* content(): Bytes {
    for (let { value } = await stream.next(); value instanceof Uint8Array; { value } = await stream.next()) yield value;
  }
  for await (const name of stream) if (typeof name === 'string') yield { name, bytes: content() };
}
