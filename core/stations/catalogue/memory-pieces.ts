/** Keeps the pieces of a few years while one process runs them, so that a whole-record archive is scanned only once. */

import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { dayNumber } from '../../observations/calendar.ts';
import type { PieceStore } from './piece.ts';
import { partOf } from './piece.ts';

/** They are kept packed. Past this, archives are scanned again. */
const MOST_BYTES = 32 * 1024 * 1024;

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
      const packed = deflateRawSync(Buffer.from(lines.join('\n'), 'latin1'), { level: 1 });
      kept.set(hash, packed);
      bytes += packed.length;
    },
    async find(hash) {
      const packed = kept.get(hash);
      return packed && inflateRawSync(packed).toString('latin1').split('\n');
    },
  };
}
