/** Puts pieces of archives together as one plain file: just the records that a year needs. */

import { createHash } from 'node:crypto';
import type { Log } from '../../messages/log.ts';
import type { Bytes } from '../../text/bytes.ts';
import { chunksUpTo } from '../../text/bytes.ts';
import type { DeckFormat } from './formats.ts';
import { CUTTING, isDeckFormat, isMinuteFormat, type StationFormat } from './formats.ts';
import { bytesOf, fillIsd } from './isd-filling.ts';
import type { PieceStore, Scanned } from './piece.ts';
import { shortHash } from './piece.ts';
import { scanArchive } from './scan.ts';
import type { Shelved } from './selection.ts';

const MOST_MONTH_BYTES = 8 * 1024 * 1024;

type Wanted = Pick<Shelved, 'archive' | 'format' | 'id' | 'part' | 'hash'>;

export interface Excerpt {
  readonly name: string;
  readonly format: StationFormat;
  readonly pieces: readonly Wanted[];
}

/** Where the lines of pieces come from. */
export interface Shelf {
  readArchive(name: string): Bytes;
  /** The error for an archive that no longer holds what its catalogue said. */
  changed(name: string): Error;
  /** Without a store, each excerpt scans its archives. */
  readonly pieces?: PieceStore | undefined;
}

export function excerptOf(name: string, format: StationFormat, pieces: readonly Shelved[]): Excerpt {
  return { name, format, pieces: pieces.map(({ archive, format, id, part, hash }) => ({ archive, format, id, part, hash })) };
}

/** A month's file of raw minutes is often one piece, byte for byte. Then it need not be cut into lines. */
async function asItIs([piece, ...others]: readonly Wanted[], shelf: Shelf): Promise<Uint8Array[] | undefined> {
  if (!piece || others.length > 0 || !isMinuteFormat(piece.format)) return undefined;
  const chunks = await chunksUpTo(shelf.readArchive(piece.archive), MOST_MONTH_BYTES);
  const hash = createHash('sha256');
  for (const chunk of chunks ?? []) hash.update(chunk);
  return shortHash(hash) === piece.hash ? chunks : undefined;
}

/** Each piece's content, by its hash. An archive is scanned once, and only for pieces that are not kept. */
async function contentsOf(pieces: readonly Wanted[], shelf: Shelf): Promise<Map<string, Omit<Scanned, 'piece'>>> {
  const found = new Map<string, Omit<Scanned, 'piece'>>();
  for (const { hash } of pieces) {
    const kept = await shelf.pieces?.find(hash);
    if (kept) found.set(hash, { lines: kept });
  }
  const absent = pieces.filter(({ hash }) => !found.has(hash));
  for (const name of new Set(absent.map(({ archive }) => archive))) {
    const wanted = absent.filter(({ archive }) => archive === name);
    const whole = await asItIs(wanted, shelf);
    if (whole) {
      for (const { hash } of wanted) found.set(hash, { bytes: whole });
      continue;
    }
    const wants = (id: string, part: number): boolean => wanted.some((piece) => piece.id === id && piece.part === part);
    const scanned = await scanArchive(() => ({ name, bytes: shelf.readArchive(name) }), wants, shelf.pieces);
    for (const { piece, lines, bytes } of scanned) if (lines ?? bytes) found.set(piece.hash, { lines, bytes });
    if (wanted.some(({ hash }) => !found.has(hash))) throw shelf.changed(name);
  }
  return found;
}

/** Each piece has its own copy of the heading. */
function withoutRepeatedHeadings(lines: readonly string[], format: DeckFormat): string[] {
  let heading = '';
  return lines.filter((line) => {
    if (line === heading) return false;
    if (CUTTING[format].isHeading?.(line)) heading = line;
    return true;
  });
}

export async function cutExcerpt(
  { format, pieces }: Excerpt,
  keepFlagged: boolean,
  shelf: Shelf,
  log: Log,
): Promise<Uint8Array[]> {
  const found = await contentsOf(pieces, shelf);
  if (isMinuteFormat(format)) return pieces.flatMap(({ hash }) => found.get(hash)?.bytes ?? []);
  const joined = (some: readonly Wanted[]): string[] => some.flatMap(({ hash }) => found.get(hash)?.lines ?? []);
  const own = joined(pieces.filter((piece) => piece.format === format));
  if (!isDeckFormat(format)) return bytesOf(own);
  // Only ISD is ever given pieces of another format.
  const ghcnh = pieces.filter((piece) => piece.format !== format);
  if (!ghcnh[0]) return bytesOf(withoutRepeatedHeadings(own, format));
  return bytesOf(await fillIsd(own, { file: ghcnh[0].archive, lines: joined(ghcnh) }, keepFlagged, log));
}
