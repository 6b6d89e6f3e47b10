/**
 * A piece is one station's records for one part of a year, known by their hash. So a year's job changes only when its own
 * records do, however the files around them are renamed, joined or downloaded again.
 */
import type { Diagnostic } from '../../messages/message.ts';
import { calendarDate, type Period } from '../../observations/calendar.ts';
import type { StationFormat } from './formats.ts';

export interface Piece {
  readonly format: StationFormat;
  readonly id: string;
  readonly isWban: boolean;
  /** Its WMO or USAF numbers. A catalogue of the first release has none. */
  readonly otherIds?: readonly string[];
  readonly part: number;
  readonly hash: string;
  /** The runs of days that it has data for, on the archive's clock. */
  readonly days: readonly Period[];
}

/** What one archive holds. */
export interface Catalogue {
  readonly pieces: readonly Piece[];
  /** Why the file cannot be read. */
  readonly faults: readonly Diagnostic[];
}

/** Keeps the lines of pieces as archives are scanned, so that no year or variant has to scan them again. */
export interface PieceStore {
  /** The lines of every wanted piece of an archive are in memory together, until its scan ends. */
  wants(id: string, part: number): boolean;
  keep(hash: string, lines: readonly string[]): Promise<void>;
  find(hash: string): Promise<readonly string[] | undefined>;
}

/** A year's first day and its last two are parts of their own, since the local years beside it reach into them. */
const PARTS = { start: 0, middle: 1, end: 2, inYear: 3 };

export function partOf(day: number): number {
  const { year, month, dayOfMonth } = calendarDate(day);
  if (month === 1 && dayOfMonth === 1) return year * PARTS.inYear + PARTS.start;
  return year * PARTS.inYear + (month === 12 && dayOfMonth >= 30 ? PARTS.end : PARTS.middle);
}

/** A year's first day alone only ends the year before. */
export function yearReached({ part }: Piece): number {
  return Math.floor((part - PARTS.middle) / PARTS.inYear);
}
