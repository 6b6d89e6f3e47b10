/** Keeps the pieces of a few years while one process runs them, so that a whole-record archive is scanned only once. */

import { dayNumber } from '../../observations/calendar.ts';
import type { PieceStore } from './piece.ts';
import { partOf } from './piece.ts';

/** Past this, archives are scanned again. */
const MOST_BYTES = 96 * 1024 * 1024;

/** The years on either side are kept too, since a local year reaches into them, and so is all of a daily record. */
export function memoryPieces(years: readonly number[]): PieceStore {
  const kept = new Map<string, Buffer>();
  let bytes = 0;
  const reaches = (year: number, part: number): boolean =>
    part >= partOf(dayNumber(year - 1, 12, 31)) && part <= partOf(dayNumber(year + 1, 1, 1));
  return {
    wants: (_, part, format) => format === 'GHCN-Daily' || years.some((year) => reaches(year, part)),
    async keep(hash, lines) {
      if (bytes > MOST_BYTES || kept.has(hash)) return;
      const text = Buffer.from(lines.join('\n'), 'latin1');
      kept.set(hash, text);
      bytes += text.length;
    },
    find: async (hash) => kept.get(hash)?.toString('latin1').split('\n'),
  };
}
