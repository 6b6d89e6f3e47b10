/** Beside each downloaded archive lies a hidden note of where it came from. docs/downloads.md describes it. */

import { posix } from 'node:path';
import { text } from 'node:stream/consumers';
import * as z from 'zod/mini';
import type { Bytes } from '../text/bytes.ts';

const NOTE = z.object({
  version: z.literal(1),
  address: z.string(),
  /** When it was downloaded, and when the server last said that it was unchanged. */
  date: z.iso.datetime(),
  checked: z.iso.datetime(),
  bytes: z.number(),
  sha256: z.string(),
  /** The server's own marks of this version. */
  etag: z.optional(z.string().check(z.regex(/^[ -~]*$/))),
  modified: z.optional(z.string().check(z.regex(/^[ -~]*$/))),
});

export type DownloadNote = z.infer<typeof NOTE>;

/** Where archives and their notes lie: a folder, or the bucket. */
export interface NoteShelf {
  /** Undefined for a file that is not there. */
  sizeOf(name: string): Promise<number | undefined>;
  read(name: string): Bytes;
}

export function noteName(archive: string): string {
  return posix.join(posix.dirname(archive), `.${posix.basename(archive)}.download.json`);
}

function parseNote(content: string): DownloadNote | undefined {
  try {
    return NOTE.parse(JSON.parse(content));
  } catch {
    return undefined;
  }
}

/** A note that is damaged, or whose archive is gone or has another size now, counts as none. */
export async function readNote(archive: string, shelf: NoteShelf): Promise<DownloadNote | undefined> {
  if ((await shelf.sizeOf(noteName(archive))) === undefined) return undefined;
  const note = parseNote(await text(shelf.read(noteName(archive))));
  return note && note.bytes === (await shelf.sizeOf(archive)) ? note : undefined;
}
