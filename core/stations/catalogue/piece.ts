/**
 * A piece is one station's records for one part of a year, known by their hash. So a year's job changes only when its own
 * records do, however the files around them are renamed, joined or downloaded again.
 */
import type { Hash } from 'node:crypto';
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
  /** Of raw minutes: the hours by which their clock is ahead of UTC. */
  readonly utcOffset?: number | undefined;
  /** Of GHCN-Daily, whose pieces are whole years. */
  readonly climate?: YearClimate;
}

export interface YearClimate {
  /** In mm, and the days that it is the sum of. */
  readonly precipitation: number;
  readonly precipitationDays: number;
  /** For each month from January, the days that have a snow depth, and those of them with snow cover. */
  readonly depthDays: readonly number[];
  readonly snowDays: readonly number[];
}

/** A piece as a scan gives it. If it is wanted, it has its lines, or of raw minutes its bytes. */
export interface Scanned {
  readonly piece: Piece;
  readonly lines?: readonly string[] | undefined;
  readonly bytes?: readonly Uint8Array[] | undefined;
}

/** Says which pieces are wanted with their lines. */
export type Wants = (id: string, part: number) => boolean;

/** What a piece is known by. */
export function shortHash(hash: Hash): string {
  return hash.digest('hex').slice(0, 20);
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
  wants(id: string, part: number, format: StationFormat): boolean;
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
