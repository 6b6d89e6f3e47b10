/** Keeps the pieces of whole-record archives, so that no year or variant scans one again. Any of them may be deleted. */

import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { KEYS } from '../../bucket/layout.ts';
import type { Store } from '../../bucket/store.ts';
import { Absent } from '../../bucket/store.ts';
import type { PieceStore, Wants } from '../../core/stations/catalogue/piece.ts';

/** A year has three pieces. An archive with no more than two years' is as quick to scan as its pieces are to fetch. */
const MOST_PIECES_OF_SHORT_ARCHIVE = 6;
/** Those that one scan keeps are in memory together. */
const MOST_PIECES_KEPT = 60;

export function isLong(pieceCount: number): boolean {
  return pieceCount > MOST_PIECES_OF_SHORT_ARCHIVE;
}

async function findPiece(store: Store, hash: string): Promise<string[] | undefined> {
  try {
    return gunzipSync(await buffer(store.read(KEYS.piece(hash))))
      .toString('latin1')
      .split('\n');
  } catch (error) {
    if (error instanceof Absent) return undefined;
    throw error;
  }
}

/** A scan keeps the pieces that `isUseful` names. Only the pieces in `kept` are looked for. */
export function pieceStore(store: Store, isUseful: Wants, kept: readonly string[] = []): PieceStore {
  const [seen, chosen] = [new Set<string>(), new Set<string>()];
  return {
    wants(id, part) {
      const name = `${id} ${part}`;
      seen.add(name);
      if (chosen.size < MOST_PIECES_KEPT && isUseful(id, part)) chosen.add(name);
      return chosen.has(name);
    },
    async keep(hash, lines) {
      if (isLong(seen.size)) await store.write(KEYS.piece(hash), gzipSync(Buffer.from(lines.join('\n'), 'latin1'), { level: 1 }));
    },
    find: async (hash) => (kept.includes(hash) ? findPiece(store, hash) : undefined),
  };
}
