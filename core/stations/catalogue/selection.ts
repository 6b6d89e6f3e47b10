/** Chooses, from a source's archives, the pieces that one station's year is made of. */
import { isAskedFor } from '../../archives/read-archive.ts';
import { includesDay, type Period } from '../../observations/calendar.ts';
import type { StationFormat } from './formats.ts';
import { type Catalogue, type Piece, partOf } from './piece.ts';

export interface Archive extends Catalogue {
  readonly name: string;
}

/** A piece, with the name of the archive that holds it. */
export interface Shelved extends Piece {
  readonly archive: string;
}

/** The newer format may have this many days more before it takes the older one's place. */
const SPARE_DAYS = 4;

/** Two ids may share one part, in which the station was renumbered. More than that means several stations. */
function areOfOneStation(pieces: readonly Piece[]): boolean {
  const idsByPart = new Map<number, Set<string>>();
  for (const { part, id } of pieces) idsByPart.set(part, (idsByPart.get(part) ?? new Set<string>()).add(id));
  const shared = [...idsByPart.values()].filter(({ size }) => size > 1);
  return shared.length <= 1 && shared.every(({ size }) => size === 2);
}

/** A source may hold other stations too. Where none has this id, a lone station without a WBAN number counts. */
export function piecesOf(archives: readonly Archive[], formats: readonly StationFormat[], id: string): Shelved[] {
  return formats.flatMap((format) => {
    const all = archives.flatMap(({ name, pieces }) =>
      pieces.filter((piece) => piece.format === format).map((piece) => ({ ...piece, archive: name })),
    );
    const own = all.filter((piece) => isAskedFor(piece, { id }));
    if (own.length > 0) return own;
    const unnumbered = all.filter(({ isWban }) => !isWban || !/^\d+$/.test(id));
    return areOfOneStation(unnumbered) ? unnumbered : [];
  });
}

export function hasDayIn(pieces: readonly Piece[], first: number, last: number): boolean {
  return pieces.some(({ days }) => days.some((run) => run.first <= last && run.last >= first));
}

export function daysOf(pieces: readonly Piece[], period: Period): Set<number> {
  const runs = pieces.flatMap(({ days }) => days);
  const days = runs.flatMap(({ first, last }) => Array.from({ length: last - first + 1 }, (_, index) => first + index));
  return new Set(days.filter((day) => includesDay(period, day)));
}

/** Each different piece once, in an order that depends on their content alone. */
export function within(pieces: readonly Shelved[], { first, last }: Period): Shelved[] {
  const [from, to] = [partOf(first), partOf(last)];
  const different = new Map(pieces.filter(({ part }) => part >= from && part <= to).map((piece) => [piece.hash, piece]));
  return [...different.values()].sort((one, other) => one.part - other.part || (one.hash < other.hash ? -1 : 1));
}

/**
 * Of two formats, the older is used if it has the period's ends and lacks little between, so that a later download does not
 * change a finished year. The newer is used if it has all that the older has. Otherwise both are needed.
 * `main` has the pieces of the format that gives most of what is `used`.
 */
export function byFormat(pieces: readonly Shelved[], older: StationFormat, period: Period): { used: Shelved[]; main: Shelved[] } {
  const [old, recent] = [pieces.filter(({ format }) => format === older), pieces.filter(({ format }) => format !== older)];
  const [oldDays, recentDays] = [daysOf(old, period), daysOf(recent, period)];
  const gained = [...recentDays].filter((day) => !oldDays.has(day));
  if (oldDays.size > 0 && gained.length <= SPARE_DAYS && !gained.includes(period.first) && !gained.includes(period.last))
    return { used: old, main: old };
  if ([...oldDays].every((day) => recentDays.has(day))) return { used: recent, main: recent };
  return { used: [...pieces], main: oldDays.size >= recentDays.size ? old : recent };
}
